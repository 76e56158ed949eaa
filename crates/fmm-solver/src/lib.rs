//! A fast multipole solver for 2D fields and potentials.
