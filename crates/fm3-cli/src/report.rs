//! What goes to stderr: warnings, errors and timings.

use std::fmt::Display;
use std::io::Write;
use std::time::Instant;

/// Prints exactly one line, whatever a file name or id in it holds.
pub(crate) fn line(message: impl Display) {
    let text = message.to_string().replace(char::is_control, " ");
    _ = writeln!(std::io::stderr(), "{text}");
}

pub(crate) fn warn(message: impl Display) {
    line(format_args!("warning: {message}"));
}

pub(crate) fn warn_about(file: impl Display, warnings: &[String]) {
    warnings.iter().for_each(|warning| warn(format_args!("{file}: {warning}")));
}

/// Prints `phase: seconds` lines if `--timings` is given.
#[derive(Debug)]
pub(crate) struct Timings {
    enabled: bool,
}

impl Timings {
    pub(crate) fn new(enabled: bool) -> Self {
        Self { enabled }
    }

    /// Does `work`, and reports how long it took.
    pub(crate) fn time<T>(&mut self, phase: &str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.record(phase, start.elapsed().as_secs_f64());
        result
    }

    /// Reports a phase that was timed elsewhere.
    pub(crate) fn record(&mut self, phase: &str, seconds: f64) {
        if self.enabled {
            line(format_args!("{phase}: {seconds:.6}"));
        }
    }
}
