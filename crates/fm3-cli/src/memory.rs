//! The last resort when memory runs out.
//!
//! Readers and commands ask for memory before they take much. If an allocation fails all the same,
//! Rust names it on stderr and aborts.

/// Under a limit on memory, makes that abort an ordinary failure. Without a limit, an abort has
/// some other cause, and should show as the crash that it is.
#[cfg(target_os = "linux")]
pub(crate) fn fail_in_place_of_abort() {
    use std::sync::Arc;
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let is_capped = |line: &str| {
        let soft = line.strip_prefix("Max address space").or(line.strip_prefix("Max data size"));
        soft.is_some_and(|soft| !soft.trim_start().starts_with("unlimited"))
    };
    if limits.lines().any(is_capped) {
        let abort = signal_hook::consts::SIGABRT;
        _ = signal_hook::flag::register_conditional_shutdown(abort, 1, Arc::new(true.into()));
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn fail_in_place_of_abort() {}
