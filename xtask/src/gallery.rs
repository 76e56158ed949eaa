//! `cargo xtask gallery`: the pictures in the README, from generated graphs and one DOT file.

use std::path::{Path, PathBuf};

use anyhow::Result;
use fm3::{Direction, Family, Group, Options};
use fm3_io::picture::{
    Labels, Measure, Picture, PictureFormat, Style, Theme, group_title_boxes, node_boxes,
};
use fm3_io::{Document, Input, ReadOptions};
use fm3_partition::{CommunityOptions, communities};

use crate::workspace::{make_folder, root, write_file};

const SIDE: u32 = 520;
/// Of the two pictures that stand first.
const LARGE_SIDE: u32 = 1000;
const DIAGRAM: &str = include_str!("../../docs/gallery/diagram.dot");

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
        let document = Document::from_graph(&graph);
        save(&Picture::new(&document, layout.positions(), &style)?, &folder, name)?;
    }
    network(&folder)?;
    diagram(&folder)
}

fn save(picture: &Picture<'_>, folder: &Path, name: &str) -> Result<()> {
    let mut png = Vec::new();
    picture.write(PictureFormat::Png, &mut png)?;
    write_file(&folder.join(format!("{name}.png")), &png)
}

fn large() -> Style {
    let mut style = Style::default();
    (style.width, style.height) = (Some(LARGE_SIDE), Some(LARGE_SIDE));
    style
}

fn network(folder: &Path) -> Result<()> {
    let graph = "communities:8000".parse::<Family>()?.generate(1);
    let layout = fm3::layout(&graph, &Options::default())?;
    let mut style = large();
    (style.theme, style.labels) = (Theme::Dark, Labels::None);
    style.network = layout.style() == fm3::Style::Communities;
    style.communities = communities(&graph, &CommunityOptions::default())?.labels().to_vec();
    let document = Document::from_graph(&graph);
    save(&Picture::new(&document, layout.positions(), &style)?, folder, "network")
}

fn diagram(folder: &Path) -> Result<()> {
    let document =
        fm3_io::read(Input::from_bytes("diagram.dot", DIAGRAM), &ReadOptions::default())?;
    let (style, groups, mut options) = (large(), document.groups(), Options::default());
    let group = |(group, title)| {
        let nodes = 0..document.node_count() as u32;
        Group::new(nodes.filter(|&node| groups.of_node(node as usize) == Some(group)))
            .with_title(title)
    };
    options.groups =
        group_title_boxes(&document, &style).into_iter().enumerate().map(group).collect();
    options.sizes = node_boxes(&document, &style)?;
    (options.direction, options.arrows) = (Direction::Down, document.edges().to_vec());
    let layout = fm3::layout(&document.graph()?, &options)?;
    let picture =
        Picture::with_group_boxes(&document, layout.positions(), layout.group_boxes(), &style)?;
    save(&picture, folder, "diagram")
}
