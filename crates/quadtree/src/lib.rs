//! The reduced bucket quadtree, for points at any scale.
