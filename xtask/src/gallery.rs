//! `cargo xtask gallery`: the pictures in the README, from generated graphs.

use std::path::PathBuf;

use anyhow::Result;
use fm3::{Family, Options};
use fm3_io::Document;
use fm3_io::picture::{Measure, Picture, PictureFormat, Style, Theme};

use crate::workspace::{make_folder, root, write_file};

const SIDE: u32 = 520;

/// Redraw the pictures in the README
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Where they go [default: docs/gallery]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// Lays out and writes each picture.
///
/// # Errors
/// If a file cannot be written.
pub fn run(args: &Args) -> Result<()> {
    let folder = args.out.clone().unwrap_or_else(|| root().join("docs/gallery"));
    make_folder(&folder)?;
    for (name, family, theme, colour_by) in [
        ("tree", "tree:6:5", Theme::Dark, Some(Measure::Degree)),
        ("sierpinski", "sierpinski:7", Theme::Light, None),
        ("components", "disconnected:1500", Theme::Dark, Some(Measure::Component)),
        ("grid", "grid_rnd:60", Theme::Light, None),
    ] {
        let graph = family.parse::<Family>()?.generate(1);
        let layout = fm3::layout(&graph, &Options::default())?;
        let mut style = Style::default();
        (style.theme, style.colour_by, style.legend) = (theme, colour_by, false);
        (style.width, style.height) = (Some(SIDE), Some(SIDE));
        let (document, path) = (Document::from_graph(&graph), folder.join(format!("{name}.png")));
        let picture = Picture::new(&document, layout.positions(), &style)?;
        let mut png = Vec::new();
        picture.write(PictureFormat::Png, &mut png)?;
        write_file(&path, &png)?;
    }
    Ok(())
}
