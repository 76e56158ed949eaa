//! Asking for memory before taking it, since a failed allocation would end the process.

/// Less than this is not worth a question.
pub(crate) const SMALL: usize = 32 << 20;

/// Tells in a phrase why `bytes` more of memory cannot be had, if so.
#[doc(hidden)]
pub fn check_memory(bytes: usize) -> Result<(), String> {
    let can_reserve = || {
        let mut probe = Vec::<u8>::new();
        let result = probe.try_reserve_exact(bytes);
        std::hint::black_box(&probe);
        result.is_ok()
    };
    if bytes < SMALL || can_reserve() && left_in_container().is_none_or(|left| bytes <= left) {
        return Ok(());
    }
    let megabytes = bytes / 1_000_000;
    Err(format!(
        "this needs about {megabytes} MB more memory than is in use, which is past the limit of this process; allow it more"
    ))
}

/// A Linux control group grants any reservation, and kills the process when it is used.
fn left_in_container() -> Option<usize> {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let groups = read("/proc/self/cgroup")?;
    let folder = format!("/sys/fs/cgroup{}", groups.lines().find_map(|l| l.strip_prefix("0::"))?);
    let limit: usize = read(&format!("{folder}/memory.max"))?.trim().parse().ok()?;
    let usage = read(&format!("{folder}/memory.stat"))?;
    let used: usize = usage.lines().find_map(|line| line.strip_prefix("anon "))?.parse().ok()?;
    Some(limit.saturating_sub(used))
}

#[test]
fn an_impossible_amount_is_refused() {
    assert!(check_memory(SMALL).is_ok());
    assert!(check_memory(usize::MAX / 4).unwrap_err().contains("memory"));
}
