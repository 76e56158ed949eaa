//! Multipole and local expansions of the 2D Coulomb field, scalar and vectorised.
