use fmm_solver::engine::{Cell, RadiusRule, Relation, Rule, Settings};

use crate::Error;

/// How the pairs between two cells lie to the softening radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Within,
    Across,
    Beyond,
}

/// The solver's rule, but no expansion reaches across the softening radius.
#[derive(Clone, Copy, Debug)]
pub struct Border {
    pub(super) radius: f64,
    /// Two cells whose radii add up to no more than this take the side of their centres.
    slack: f64,
    beyond: RadiusRule,
}

impl Border {
    /// None for a radius of zero.
    ///
    /// # Errors
    /// If the radius is out of range.
    pub fn new(radius: f64, settings: &Settings) -> Result<Option<Self>, Error> {
        if radius != 0.0 && !(1e-50..=1e50).contains(&radius) {
            return Err(Error::BadSoftening(radius));
        }
        // The force is continuous at the border. So a relative slack δ puts an error of δ on a share δ
        // of the pairs, and δ² may be the error of the expansions. Without it, the leaves along the
        // border would cost N√N.
        let slack = 0.3 * radius * libm::pow(0.7, settings.terms as f64);
        Ok((radius > 0.0).then_some(Self { radius, slack, beyond: settings.rule }))
    }

    #[inline]
    pub(super) fn side(&self, target: &Cell, source: &Cell) -> Side {
        let (here, there) = (target.disc(), source.disc());
        let [dx, dy] = [0, 1].map(|axis| here.centre[axis] - there.centre[axis]);
        let (gap, reach) = ((dx * dx + dy * dy).sqrt() - self.radius, here.radius + there.radius);
        if reach > self.slack && reach > gap.abs() {
            Side::Across
        } else if gap < 0.0 {
            Side::Within
        } else {
            Side::Beyond
        }
    }
}

impl Rule for Border {
    #[inline]
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        let is_larger = source.disc().radius > target.disc().radius;
        match self.side(target, source) {
            Side::Within => Relation::M2L,
            Side::Beyond => self.beyond.relate(target, source),
            Side::Across => match (target.is_leaf(), source.is_leaf()) {
                (true, true) => Relation::P2P,
                (true, false) => Relation::SplitSource,
                (false, false) if is_larger => Relation::SplitSource,
                (false, _) => Relation::SplitTarget,
            },
        }
    }
}
