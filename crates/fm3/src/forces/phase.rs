//! The parameters of a run of iterations.

/// The tension of a spring, by r = drawn length / desired length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Law {
    /// The paper's r² ln r.
    Logarithmic,
    /// c₀ + c₁ r + c₂ r².
    Quadratic([f32; 3]),
}

impl Law {
    pub(super) fn tension(self, r: f64) -> f64 {
        match self {
            Self::Logarithmic => r * r * libm::log(r),
            Self::Quadratic(c) => f64::from(c[0]) + r * (f64::from(c[1]) + r * f64::from(c[2])),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Repulsion {
    /// 1/d between all pairs, as strong as it takes to hold the springs at r = `stretch`. `None` is
    /// the paper's strength of 1.
    Coulomb { stretch: Option<f32> },
    /// A push that falls off as 1/d³. A cell is far when its radius is below `opening` times its distance.
    Nearby { strength: f32, opening: f32 },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Phase {
    pub(crate) iterations: usize,
    pub(crate) law: Law,
    pub(crate) repulsion: Repulsion,
    /// The share of force / stiffness that a node moves by.
    pub(crate) step: f32,
    pub(crate) momentum: f32,
    /// The longest move, in mean edge lengths.
    pub(crate) reach: f32,
    /// The share of the iterations, at the end, over which the moves shrink.
    pub(crate) cooling: f32,
    /// The far field is kept for this many iterations, or until the mean node has moved `far_travel` units.
    pub(crate) far_interval: usize,
    pub(crate) far_travel: f32,
}
