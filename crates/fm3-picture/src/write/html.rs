//! The interactive page: the viewer's files, with the scene as JSON between them.

use std::io::{self, Write};

use super::svg_values::Escaped;
use super::{page_data, svg};
use crate::Picture;

const PAGE: &str = include_str!("../viewer/page.html");
const STYLE: &str = include_str!("../viewer/style.css");
/// Modules, each after those that it imports.
const SCRIPTS: [&str; 8] = [
    include_str!("../viewer/scene.js"),
    include_str!("../viewer/camera.js"),
    include_str!("../viewer/renderer.js"),
    include_str!("../viewer/figures.js"),
    include_str!("../viewer/overlay.js"),
    include_str!("../viewer/gestures.js"),
    include_str!("../viewer/panels.js"),
    include_str!("../viewer/main.js"),
];

/// Fills each `{{slot}}` of the page in one pass, so that no user's text is taken for a slot.
pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    for (index, part) in PAGE.split("{{").flat_map(|part| part.split("}}")).enumerate() {
        match (index % 2, part) {
            (1, "title") => write!(out, "{}", Escaped(picture.name().unwrap_or("Graph"))),
            (1, "style") => write_style(picture, out),
            (1, "legend") => write_legend(picture, out),
            (1, "scene") => write_scene(picture, out),
            (1, "script") => write_script(out),
            _ => out.write_all(part.as_bytes()),
        }?;
    }
    Ok(())
}

fn write_style(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let (background, ink) = (picture.page.background, picture.page.theme.ink());
    write!(out, "<style>:root {{ --background: {background}; --ink: {ink}; }}\n{STYLE}</style>")
}

fn write_legend(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    if picture.legend_size == [0.0; 2] {
        return Ok(());
    }
    svg::open(picture.drawing.frame.field[0], picture.legend_size.map(|side| side as u32), out)?;
    svg::write_item(picture, &picture.legend, out)?;
    write!(out, "</svg>")
}

/// Joins the modules into one, which needs none of their one-line imports.
fn write_script(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<script type="module">"#)?;
    let lines = SCRIPTS.iter().flat_map(|script| script.lines());
    lines.filter(|line| !line.starts_with("import ")).try_for_each(|l| writeln!(out, "{l}"))?;
    write!(out, "</script>")
}

fn write_scene(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    // With no `<` in it, no text can end the script element or open a comment.
    let scene = page_data::scene(picture).to_string().replace('<', "\\u003c");
    write!(out, r#"<script id="scene" type="application/json">{scene}</script>"#)
}
