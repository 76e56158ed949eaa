//! Coarsening by modularity, for small worlds, which a few solar systems would swallow whole.

mod gather;
mod place;

pub(crate) use gather::gather;
pub(crate) use place::place;
