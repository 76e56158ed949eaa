//! Tells the vector code when not to insist on being inlined.
//!
//! Inlining is what puts that code under its caller's instruction set. But the copies take minutes
//! and gigabytes to compile if there is no optimiser to fold them, or if each carries the pointer
//! checks that come with debug assertions.
//!
//! - `unoptimised` is for `fma` and `ln`, which other crates use in their own loops.
//! - `debugging` is for this crate's kernels.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, debugging)");
    let is_unoptimised = env::var("OPT_LEVEL").is_ok_and(|level| level == "0");
    if is_unoptimised {
        println!("cargo::rustc-cfg=unoptimised");
    }
    if is_unoptimised || env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some() {
        println!("cargo::rustc-cfg=debugging");
    }
}
