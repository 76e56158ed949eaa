//! Pictures of moving bodies: a still, and a page that plays frames.

use std::io::Write;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use fm3_io::picture::{Style, Theme, write_point_cloud};

/// The pixels of a frame's side. A still has the default of the pictures.
const FRAME_SIDE: u32 = 512;

/// The lowest and the highest corner.
type View = [[f64; 2]; 2];

// (A doc comment here would replace the command's own.)
#[derive(Debug, clap::Args)]
pub(crate) struct FilmArgs {
    /// The most frames in a film, after the first
    #[arg(long, value_name = "N", default_value_t = 60, help_heading = "Pictures")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=10_000))]
    frames: u64,
    /// The side of a picture [default: 1024, or 512 in a film]
    #[arg(long, value_name = "PIXELS", help_heading = "Pictures")]
    #[arg(value_parser = clap::value_parser!(u32).range(16..=16_384))]
    width: Option<u32>,
}

pub(crate) struct Film {
    first_view: View,
    /// It only ever grows, so that the camera does not shake.
    view: View,
    side: Option<u32>,
    /// Steps from frame to frame, if any are wanted.
    interval: Option<u64>,
    last_step: u64,
    /// The step and PNG of each.
    frames: Vec<(u64, Vec<u8>)>,
}

impl Film {
    pub(crate) fn new(args: &FilmArgs, start: &[[f64; 2]], steps: u64, is_recorded: bool) -> Self {
        let view = view_of(start, 1.3);
        let interval = is_recorded.then(|| steps.div_ceil(args.frames).max(1));
        Self {
            first_view: view,
            view,
            side: args.width,
            interval,
            last_step: steps,
            frames: Vec::new(),
        }
    }

    pub(crate) fn is_due(&self, step: u64) -> bool {
        self.interval.is_some_and(|every| step.is_multiple_of(every) || step == self.last_step)
    }

    /// Takes a frame if one is due.
    pub(crate) fn record(&mut self, step: u64, positions: &[[f64; 2]]) -> Result<()> {
        if self.is_due(step) {
            self.view = union(self.view, view_of(positions, 1.1));
            let mut png = Vec::new();
            write_point_cloud(
                positions,
                self.view,
                &style(self.side.or(Some(FRAME_SIDE))),
                &mut png,
            )?;
            self.frames.push((step, png));
        }
        Ok(())
    }

    pub(crate) fn write_still(&self, positions: &[[f64; 2]], out: &mut dyn Write) -> Result<()> {
        let view = union(self.first_view, view_of(positions, 1.1));
        Ok(write_point_cloud(positions, view, &style(self.side), out)?)
    }

    pub(crate) fn write_page(&self, step_size: f64, out: &mut dyn Write) -> Result<()> {
        let (head, tail) =
            include_str!("page.html").split_once("FRAMES").expect("it is in the page");
        out.write_all(head.as_bytes())?;
        for (step, png) in &self.frames {
            let time = *step as f64 * step_size;
            writeln!(out, "[{step}, {time:e}, \"{}\"],", BASE64_STANDARD.encode(png))?;
        }
        Ok(out.write_all(tail.as_bytes())?)
    }
}

fn style(side: Option<u32>) -> Style {
    let mut style = Style::default();
    (style.theme, style.width) = (Theme::Dark, side);
    style
}

/// A square around all but the outermost bodies, so that one that flies off does not shrink the rest.
fn view_of(positions: &[[f64; 2]], margin: f64) -> View {
    let skipped = positions.len() / 200;
    let [x, y] = [0, 1].map(|axis| {
        let mut values: Vec<f64> = positions.iter().map(|position| position[axis]).collect();
        let Some(last) = values.len().checked_sub(1) else { return [0.0; 2] };
        [skipped, last - skipped].map(|rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1)
    });
    let centre = [x, y].map(|[low, high]| (low + high) / 2.0);
    let half = margin * (x[1] - x[0]).max(y[1] - y[0]) / 2.0;
    let resolution = 1e-9 * centre[0].abs().max(centre[1].abs());
    let half = if half > 1e-150 { half } else { 1.0 }.max(resolution);
    [centre.map(|middle| middle - half), centre.map(|middle| middle + half)]
}

fn union(a: View, b: View) -> View {
    [[0, 1].map(|axis| a[0][axis].min(b[0][axis])), [0, 1].map(|axis| a[1][axis].max(b[1][axis]))]
}
