//! One force a file. Only the plan names them.

mod cauchy;
mod confined;
mod coulomb;
mod logarithmic;
mod nearby;
mod normalised;
mod quadratic;
mod short_range;

pub(crate) use cauchy::Cauchy;
pub(crate) use confined::Confined;
pub(crate) use coulomb::Coulomb;
pub(crate) use logarithmic::Logarithmic;
pub(crate) use nearby::Nearby;
pub(crate) use normalised::Normalised;
pub(crate) use quadratic::Quadratic;
pub(crate) use short_range::Kernel;
