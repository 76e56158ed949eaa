//! The solar-system multilevel scheme of FM³, for any single-level graph solver.
