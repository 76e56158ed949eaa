//! A progress bar on stderr, for a terminal and for work that takes a while.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: f64 = 1000.0;

/// Quicker work would only make the bar flicker.
const PATIENCE: Duration = Duration::from_millis(150);

/// Clears itself when dropped.
pub(crate) struct Progress {
    bar: Option<ProgressBar>,
    start: Instant,
}

impl Progress {
    pub(crate) fn new(label: &'static str) -> Self {
        let bar = std::io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}% {elapsed}");
            let bar =
                ProgressBar::new(STEPS as u64).with_style(style.expect("the template is valid"));
            bar.with_prefix(label).with_finish(ProgressFinish::AndClear)
        });
        Self { bar, start: Instant::now() }
    }

    /// `share` runs from 0 to 1.
    pub(crate) fn show(&self, share: f64) {
        if let Some(bar) = self.bar.as_ref().filter(|_| self.start.elapsed() > PATIENCE) {
            bar.set_position((share * STEPS) as u64);
        }
    }
}
