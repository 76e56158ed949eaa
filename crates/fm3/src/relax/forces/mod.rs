//! One force a file. Only the plan names them.

mod coulomb;
mod logarithmic;
mod nearby;
mod quadratic;
mod short_range;

pub(crate) use coulomb::Coulomb;
pub(crate) use logarithmic::Logarithmic;
pub(crate) use nearby::Nearby;
pub(crate) use quadratic::Quadratic;
