//! Files that take their place only when they are complete.

use std::fs::File;
use std::io;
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
        let signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ]);
        let Ok(mut signals) = signals else { return };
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
            // Some file systems have no permissions.
            _ = file.set_permissions(existing.permissions());
        }
        Ok(Self { file, path })
    }

    pub(crate) fn commit(self, target: &Path) -> io::Result<()> {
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
