//! How the program lives among other processes.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use rustix::thread::{CpuSet, Pid, sched_getaffinity, sched_setaffinity};
use tempfile::tempdir;

const FM3: &str = env!("CARGO_BIN_EXE_fm3");

/// Ends with the test, whether that passes or not.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !is_so() {
        assert!(Instant::now() < deadline, "never: {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[test]
fn runs_side_by_side_may_each_use_all_cores() {
    let (allowed, mut two) = (sched_getaffinity(None).unwrap(), CpuSet::new());
    (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).take(2).for_each(|c| two.set(c));
    sched_setaffinity(None, &two).unwrap();
    let start = || {
        let mut command = Command::new(FM3);
        command.args(["simulate", "--steps", "1000000", "--threads", "2"]).stdout(Stdio::null());
        Running(command.spawn().unwrap())
    };
    for run in &[start(), start(), start()] {
        let process = format!("/proc/{}", run.0.id());
        let ticks = || {
            let stat = fs::read_to_string(format!("{process}/stat")).unwrap();
            stat.split(' ').nth(13).unwrap().parse::<u32>().unwrap()
        };
        wait_until("it is well past its start", || ticks() >= 20);
        wait_until("its threads are free", || {
            fs::read_dir(format!("{process}/task")).unwrap().all(|task| {
                let id = task.unwrap().file_name().to_str().unwrap().parse().unwrap();
                sched_getaffinity(Pid::from_raw(id)).map_or(true, |cores| cores == two)
            })
        });
    }
}

#[test]
fn a_replaced_file_keeps_its_owner_and_mode() {
    let folder = tempdir().unwrap();
    let target = folder.path().join("out.csv");
    fs::write(&target, "old").unwrap();
    // Only root can give a file away. For others this tests the mode alone.
    _ = chown(&target, Some(1234), Some(5678));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o2750)).unwrap();
    let facts = || target.metadata().map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = facts();
    let status = Command::new(FM3).args(["generate", "grid:2", "-o"]).arg(&target).status();
    assert!(status.unwrap().success());
    assert!(fs::read_to_string(&target).unwrap().starts_with("source,target"));
    assert_eq!(facts(), before);
}

#[test]
fn signals_that_the_parent_ignores_stay_ignored() {
    let folder = tempdir().unwrap();
    let script = "trap '' INT TERM; exec \"$0\" layout - -o out.csv";
    let mut command = Command::new("sh");
    command.args(["-c", script, FM3]).current_dir(&folder).stdin(Stdio::piped());
    let mut run = Running(command.spawn().unwrap());
    let mut input = run.0.stdin.take().unwrap();
    // More than a pipe holds, so the program has checked its outputs and is reading.
    let mut feed = || std::io::Write::write_all(&mut input, "a,b\n".repeat(1 << 16).as_bytes());
    feed().unwrap();
    let signals = format!("kill -INT {0}; kill -TERM {0}", run.0.id());
    assert!(Command::new("sh").args(["-c", &signals]).status().unwrap().success());
    feed().unwrap();
    drop(input);
    assert_eq!(run.0.wait().unwrap().code(), Some(0));
    assert!(folder.path().join("out.csv").exists());
}
