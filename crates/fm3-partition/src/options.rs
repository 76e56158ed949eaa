/// How each bisection is found, before refinement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// By the Fiedler vector, which with refinement is that of a coarsened graph. Needs a graph,
    /// and ignores positions.
    Spectral,
    /// By the best of several circles or spheres (Miller, Teng, Thurston and Vavasis). Needs positions.
    Geometric,
    /// By a line or plane across an axis. Needs positions.
    Coordinate,
    /// By a line or plane across the principal axis of inertia. Needs positions.
    Inertial,
}

impl Method {
    /// Whether the [`Problem`](crate::Problem) must have positions.
    pub fn needs_positions(self) -> bool {
        self != Self::Spectral
    }
}

/// How to partition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The default, `None`, is spectral for a graph and inertial for bare points.
    pub method: Option<Method>,
    /// Whether multilevel Fiduccia–Mattheyses refinement improves each bisection of a graph.
    /// On by default.
    pub refine: bool,
    /// How far a part may be above its share of the weight. The default is 0.03, or 3%.
    pub imbalance: f64,
    /// Decides every random choice. The default is 1.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: None, refine: true, imbalance: 0.03, seed: 1 }
    }
}
