use super::grouped;

/// The label and kind of a plot's axis. Its range follows the data.
#[derive(Debug)]
pub struct Axis {
    pub(super) label: String,
    log: bool,
}

/// An axis fitted to data: it runs from tick `first` to tick `last`, where tick k stands at
/// k · `step`, or at ten to that power.
pub(super) struct Scale {
    log: bool,
    step: f64,
    first: i32,
    last: i32,
}

impl Axis {
    /// An axis in powers of ten. It cannot show values from zero down.
    pub fn log(label: &str) -> Self {
        Self { label: label.into(), log: true }
    }

    /// An evenly divided axis.
    pub fn linear(label: &str) -> Self {
        Self { label: label.into(), log: false }
    }

    pub(super) fn shows(&self, value: f64) -> bool {
        value.is_finite() && (!self.log || value > 0.0)
    }

    pub(super) fn fit(&self, values: impl Iterator<Item = f64>) -> Scale {
        let places = values.map(|value| if self.log { value.log10() } else { value });
        let range = places.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = range.unwrap_or((0.0, 1.0));
        let span = if high > low { high - low } else { high.abs().max(1.0) };
        let step = if self.log { (span / 10.0).ceil() } else { round_step(span / 8.0) };
        let first = (low / step).floor() as i32;
        Scale { log: self.log, step, first, last: ((high / step).ceil() as i32).max(first + 1) }
    }
}

/// The least of 1, 2 or 5 times a power of ten that is no less than `least`.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least).unwrap_or(10.0) * power
}

impl Scale {
    /// Where `value` stands, from 0 at the first tick to 1 at the last.
    pub(super) fn share(&self, value: f64) -> f64 {
        let place = if self.log { value.log10() } else { value };
        (place / self.step - f64::from(self.first)) / f64::from(self.last - self.first)
    }

    /// The share and the label of each tick.
    pub(super) fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        (self.first..=self.last).map(|tick| {
            let share = f64::from(tick - self.first) / f64::from(self.last - self.first);
            (share, self.label(f64::from(tick) * self.step))
        })
    }

    fn label(&self, place: f64) -> String {
        if !self.log {
            return format!("{place:.*}", (-self.step.log10().floor()).max(0.0) as usize);
        }
        match place as i32 {
            power @ 0..=7 => grouped(10usize.pow(power as u32)),
            power @ -3..0 => format!("{:.*}", -power as usize, 10f64.powi(power)),
            power => format!("1e{power}"),
        }
    }
}

#[test]
fn ticks_are_round_and_span_the_data() {
    let labels = |axis: Axis, values: &[f64]| {
        let scale = axis.fit(values.iter().copied());
        assert!(values.iter().all(|&value| (0.0..=1.0).contains(&scale.share(value))));
        scale.ticks().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels(Axis::log(""), &[0.03, 700.0]), "0.01 0.1 1 10 100 1,000");
    assert_eq!(labels(Axis::log(""), &[10.0]), "10 100");
    assert_eq!(labels(Axis::log(""), &[]), "1 10");
    assert_eq!(labels(Axis::linear(""), &[-0.1, 0.75]), "-0.2 0.0 0.2 0.4 0.6 0.8");
}
