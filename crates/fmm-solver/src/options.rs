use fmm_core::InstructionSet;
use quadtree::Construction;

/// How exact the results must be.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Accuracy {
    /// The relative L2 error over all targets to stay within, from 1e-12 to below 1. The terms for it
    /// come from measurements on many kinds of input, with a margin, rather than from a proof.
    ///
    /// Where the field cancels, as inside a ring of equal charges, the error is relative to the
    /// field without cancellation, Σ |q| / d. The error of a potential is relative to
    /// Σ |q| (1 + |ln d|).
    Tolerance(f64),
    /// Expansions with the coefficients 0 to this number, from 1 to 60.
    Terms(usize),
}

/// When two cells are far enough apart for their expansions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separation {
    /// By the discs around their points: [`RadiusRule`](crate::engine::RadiusRule). The faster.
    #[default]
    Radius,
    /// By whether their squares touch, as Hachul and Jünger define it:
    /// [`NeighbourRule`](crate::engine::NeighbourRule).
    Neighbour,
}

/// How a [`Solver`](crate::Solver) works. The default is a tolerance of 1e-6.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How exact the results must be.
    pub accuracy: Accuracy,
    /// The most points in a leaf. `None` chooses it from the accuracy.
    pub leaf_capacity: Option<usize>,
    /// The rule that builds the interaction lists.
    pub separation: Separation,
    /// How the tree is built.
    pub construction: Construction,
    /// The vector instructions to use. They change only the speed.
    pub instructions: InstructionSet,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            accuracy: Accuracy::Tolerance(1e-6),
            leaf_capacity: None,
            separation: Separation::default(),
            construction: Construction::default(),
            instructions: InstructionSet::default(),
        }
    }
}

impl Options {
    /// The defaults, with [`Accuracy::Tolerance`].
    pub fn with_tolerance(tolerance: f64) -> Self {
        Self { accuracy: Accuracy::Tolerance(tolerance), ..Self::default() }
    }

    /// The defaults, with [`Accuracy::Terms`].
    pub fn with_terms(terms: usize) -> Self {
        Self { accuracy: Accuracy::Terms(terms), ..Self::default() }
    }
}
