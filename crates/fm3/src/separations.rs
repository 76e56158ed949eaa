//! Least distances between values on one axis.

/// Each says that a later value must exceed an earlier one by some distance.
///
/// Invariant: all that push a value come before any by which it pushes another.
#[derive(Default)]
pub(crate) struct Separations(Vec<(usize, usize, f64)>);

impl Separations {
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn add(&mut self, earlier: usize, later: usize, distance: f64) {
        self.0.push((earlier, later, distance));
    }

    /// Raises values no more than they must.
    pub(crate) fn raise(&self, values: &mut [f64], is_fixed: impl Fn(usize) -> bool) {
        for &(earlier, later, distance) in self.0.iter().filter(|entry| !is_fixed(entry.1)) {
            values[later] = values[later].max(values[earlier] + distance);
        }
    }

    /// Lowers values no more than they must.
    pub(crate) fn lower(&self, values: &mut [f64], is_fixed: impl Fn(usize) -> bool) {
        for &(earlier, later, distance) in self.0.iter().rev().filter(|entry| !is_fixed(entry.0)) {
            values[earlier] = values[earlier].min(values[later] - distance);
        }
    }

    /// Like [`Self::enforce`], but where fixed values stand too near for the distances between them,
    /// those shrink, so that the order at least is kept.
    pub(crate) fn squeeze(&mut self, values: &mut [f64], is_fixed: impl Fn(usize) -> bool + Copy) {
        /// Each round halves the distances that are too long.
        const ROUNDS: usize = 8;
        for _ in 0..ROUNDS {
            let bounds = |free: f64| -> Vec<f64> {
                (0..values.len())
                    .map(|index| if is_fixed(index) { values[index] } else { free })
                    .collect()
            };
            let (mut least, mut most) = (bounds(f64::NEG_INFINITY), bounds(f64::INFINITY));
            self.raise(&mut least, is_fixed);
            self.lower(&mut most, is_fixed);
            let too_long =
                self.0.iter_mut().filter(|(from, to, length)| least[*from] + length > most[*to]);
            if too_long.map(|entry| entry.2 /= 2.0).count() == 0 {
                break;
            }
        }
        self.enforce(values, is_fixed);
    }

    /// Makes all hold that the fixed values allow, in linear time. Raising and lowering each give a
    /// solution, and so does their mean, in which a crowd spreads evenly to both sides.
    pub(crate) fn enforce(&self, values: &mut [f64], is_fixed: impl Fn(usize) -> bool + Copy) {
        let mut lowered = values.to_vec();
        self.raise(values, is_fixed);
        self.lower(values, is_fixed);
        self.lower(&mut lowered, is_fixed);
        self.raise(&mut lowered, is_fixed);
        for (value, low) in values.iter_mut().zip(lowered).filter(|(value, low)| **value != *low) {
            *value = value.midpoint(low);
        }
    }
}
