//! Files that take their place only when they are complete.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The files to remove if a signal ends the process.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn watch_signals() {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    static STARTED: std::sync::Once = std::sync::Once::new();
    STARTED.call_once(|| {
        let ignored = ignored_signals().unwrap_or(0);
        let wanted = [SIGINT, SIGTERM, SIGXFSZ].into_iter().filter(|n| ignored >> (n - 1) & 1 == 0);
        let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
        std::thread::spawn(move || {
            // Past the limit on file size, the write itself fails once the signal is caught.
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                // The lock is held to the end, so no file is made or renamed from here on.
                let paths = unfinished();
                paths.iter().for_each(|path| _ = std::fs::remove_file(path));
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    });
}

/// Bit n − 1 is set if signal n is ignored, as a shell arranges for a job in the background. Only
/// Linux tells this to safe code.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

/// Gives `file` the owner, group and mode of `old`, as far as the user and the file system allow.
fn inherit(file: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Apart, since only root may change the owner. Either change clears bits of the mode.
        _ = fchown(file, None, Some(old.gid()));
        _ = fchown(file, Some(old.uid()), None);
    }
    _ = file.set_permissions(old.permissions());
}

/// A hidden file beside its target, removed unless it is committed.
#[derive(Debug)]
pub(crate) struct Temporary {
    pub(crate) file: File,
    path: PathBuf,
}

impl Temporary {
    pub(crate) fn beside(target: &Path) -> io::Result<Self> {
        #[cfg(unix)]
        watch_signals();
        let folder = target.parent().unwrap_or(Path::new("."));
        let mut paths = unfinished();
        let made = tempfile::Builder::new()
            .prefix(".fm3-")
            .make_in(folder, |path| File::create_new(path))?;
        let (file, path) = made.keep().map_err(|failure| failure.error)?;
        paths.push(path.clone());
        if let Ok(existing) = target.metadata() {
            // From the start, so that a private file's successor is never open to others.
            inherit(&file, &existing);
        }
        Ok(Self { file, path })
    }

    pub(crate) fn commit(self, target: &Path) -> io::Result<()> {
        if let Ok(existing) = target.metadata() {
            // Again, since writing clears the set-id bits.
            inherit(&self.file, &existing);
            // Otherwise a crash could lose the old content and the new. A new file has nothing to
            // lose, and does not wait for the disk.
            self.file.sync_all().or_else(|error| match error.kind() {
                ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
                _ => Err(error),
            })?;
        }
        let _no_signal_now = unfinished();
        std::fs::rename(&self.path, target)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.path);
        unfinished().retain(|path| *path != self.path);
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use rustix::fs::{Mode, OFlags, open};

    use super::*;

    #[test]
    fn content_that_cannot_reach_the_disk_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out");
        std::fs::write(&target, "old").unwrap();
        let mut temporary = Temporary::beside(&target).unwrap();
        // A handle that only names the file cannot be synchronised.
        temporary.file = open(&temporary.path, OFlags::PATH, Mode::empty()).unwrap().into();
        assert!(temporary.commit(&target).is_err());
        assert_eq!(std::fs::read_to_string(&target).unwrap(), "old");
    }
}
