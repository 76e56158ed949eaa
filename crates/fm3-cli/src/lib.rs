//! The fm3 program, which draws very large graphs.
