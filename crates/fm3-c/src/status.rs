//! Errors and panics become a code and a message.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fm3::{GraphError, LayoutError};

/// The call succeeded.
pub const FM3_OK: i32 = 0;
/// A pointer is null or misaligned.
pub const FM3_ERROR_POINTER: i32 = 1;
/// A count, index, constant or number is out of range, or options contradict each other.
pub const FM3_ERROR_ARGUMENT: i32 = 2;
/// The progress function asked to stop.
pub const FM3_ERROR_CANCELLED: i32 = 3;
/// The system refused to start the threads.
pub const FM3_ERROR_THREADS: i32 = 4;
/// A bug in fm3. Free the objects of the call.
pub const FM3_ERROR_INTERNAL: i32 = 5;

const MESSAGE_BYTES: usize = 512;

thread_local! {
    /// An array has no destructor, so it still serves calls from `atexit` handlers.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// Why this thread's latest failed call failed, or "". The next failure overwrites it. Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast())
}

#[derive(Debug)]
pub(crate) struct Error {
    code: i32,
    message: String,
}

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(code: i32, message: impl Display) -> Self {
        Self { code, message: message.to_string() }
    }

    pub(crate) fn argument(message: impl Display) -> Self {
        Self::new(FM3_ERROR_ARGUMENT, message)
    }
}

impl From<LayoutError> for Error {
    fn from(error: LayoutError) -> Self {
        match error {
            LayoutError::Cancelled => Self::new(FM3_ERROR_CANCELLED, error),
            _ => Self::argument(error),
        }
    }
}

impl From<GraphError> for Error {
    fn from(error: GraphError) -> Self {
        Self::argument(error)
    }
}

impl From<fmm_solver::Error> for Error {
    fn from(error: fmm_solver::Error) -> Self {
        Self::argument(error)
    }
}

/// Runs the body of an exported function, and gives its code.
pub(crate) fn guard(body: impl FnOnce() -> Result) -> i32 {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or_else(|| panic.downcast_ref().copied()).unwrap_or("a panic");
        Err(Error::new(FM3_ERROR_INTERNAL, format_args!("internal error: {cause}")))
    });
    let Err(Error { code, message }) = outcome else { return FM3_OK };
    let mut bytes = [0; MESSAGE_BYTES];
    let length = message.floor_char_boundary(MESSAGE_BYTES - 1);
    bytes[..length].copy_from_slice(&message.as_bytes()[..length]);
    MESSAGE.set(bytes);
    code
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    fn message() -> String {
        CStr::from_bytes_until_nul(&MESSAGE.get()).unwrap().to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_an_error() {
        assert_eq!(guard(|| panic!("plain")), FM3_ERROR_INTERNAL);
        assert_eq!(message(), "internal error: plain");
        assert_eq!(guard(|| panic!("{}", message().len())), FM3_ERROR_INTERNAL);
        assert_eq!(message(), "internal error: 21");
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        guard(|| Err(Error::argument("±".repeat(MESSAGE_BYTES))));
        assert_eq!(message(), "±".repeat(MESSAGE_BYTES / 2 - 1));
    }

    #[test]
    fn each_thread_has_its_own_message() {
        guard(|| Err(Error::argument("mine")));
        std::thread::spawn(|| guard(|| Err(Error::argument("theirs")))).join().unwrap();
        assert_eq!(message(), "mine");
    }
}
