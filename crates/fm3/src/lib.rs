//! Draws very large graphs with the Fast Multipole Multilevel Method.

pub mod quality;
