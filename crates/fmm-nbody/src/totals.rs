use crate::Bodies;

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
    pub(crate) fn new(bodies: &Bodies, potentials: &[f64]) -> Self {
        let mut sum = Self::default();
        for (body, (mass, potential)) in bodies.masses.iter().zip(potentials).enumerate() {
            let ([x, y], [vx, vy]) = (bodies.positions[body], bodies.velocities[body]);
            let speed = (vx * vx + vy * vy).sqrt();
            sum.energy += 0.5 * mass * (speed * speed + potential);
            sum.momentum = [sum.momentum[0] + mass * vx, sum.momentum[1] + mass * vy];
            sum.angular_momentum += mass * (x * vy - y * vx);
            sum.scale.energy += 0.5 * mass * speed * speed;
            sum.scale.momentum += mass * speed;
            sum.scale.angular_momentum += mass * speed * (x * x + y * y).sqrt();
        }
        sum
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
