use crate::{Bodies, Field};

/// What an exact simulation conserves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Totals {
    /// Σ ½ m v², plus Σ mᵢ mⱼ ln d over all pairs.
    pub energy: f64,
    /// Σ m v.
    pub momentum: [f64; 2],
    /// Σ m (p × v), about the origin.
    pub angular_momentum: f64,
    scale: Scale,
}

/// The sizes that changes are measured against. The totals themselves will not do: the zero of a
/// logarithmic potential depends on the unit of length, and the momenta may cancel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Scale {
    energy: f64,
    momentum: f64,
    angular_momentum: f64,
}

/// Changes of the [`Totals`], each over the larger of its scales before and after.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drift {
    /// Over the kinetic energy.
    pub energy: f64,
    /// Over Σ m |v|.
    pub momentum: f64,
    /// Over Σ m |p| |v|.
    pub angular_momentum: f64,
}

impl Totals {
    pub(crate) fn new(bodies: &Bodies, potentials: &[f64], field: &mut impl Field) -> Self {
        let mut sums = [0.0; 7];
        for (body, (mass, potential)) in bodies.masses.iter().zip(potentials).enumerate() {
            let ([x, y], [vx, vy]) = (bodies.positions[body], bodies.velocities[body]);
            let (speed, distance) = ((vx * vx + vy * vy).sqrt(), (x * x + y * y).sqrt());
            let kinetic = 0.5 * speed * speed;
            let terms = [
                kinetic + 0.5 * potential,
                vx,
                vy,
                x * vy - y * vx,
                kinetic,
                speed,
                speed * distance,
            ];
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += mass * term);
        }
        field.add_up(&mut sums);
        let [energy, x, y, angular_momentum, kinetic, motion, turn] = sums;
        let scale = Scale { energy: kinetic, momentum: motion, angular_momentum: turn };
        Self { energy, momentum: [x, y], angular_momentum, scale }
    }

    /// How far these totals lie from earlier ones. Where a scale is zero, the change is absolute.
    pub fn drift_from(&self, start: &Self) -> Drift {
        let relative = |change: f64, scale: fn(Scale) -> f64| {
            let scale = scale(self.scale).max(scale(start.scale));
            change.abs() / if scale > 0.0 { scale } else { 1.0 }
        };
        let [dx, dy] = [0, 1].map(|axis| self.momentum[axis] - start.momentum[axis]);
        let turn = self.angular_momentum - start.angular_momentum;
        Drift {
            energy: relative(self.energy - start.energy, |scale| scale.energy),
            momentum: relative(libm::hypot(dx, dy), |scale| scale.momentum),
            angular_momentum: relative(turn, |scale| scale.angular_momentum),
        }
    }
}
