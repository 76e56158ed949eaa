#![doc = include_str!("../README.md")]
#![allow(unsafe_code, reason = "C hands over raw pointers")]
#![allow(clippy::missing_safety_doc, reason = "the header begins with the rules of all functions")]

mod arguments;
mod choices;
mod layout;
mod options;
mod pool;
mod progress;
mod report;
mod solver;
mod status;

use std::ffi::c_char;

pub use choices::*;
pub use layout::*;
pub use options::*;
pub use progress::Progress;
pub use report::*;
pub use solver::*;
pub use status::*;

/// The version of the library, such as "0.1.0". Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
