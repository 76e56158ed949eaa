//! The interactive page: the viewer's files, with the scene as JSON between them.

use std::io::{self, Write};

use super::page_data;
use super::svg_values::Escaped;
use crate::Picture;

const PAGE: &str = include_str!("../viewer/page.html");
const STYLE: &str = include_str!("../viewer/style.css");
/// Modules, each after those that it imports.
const SCRIPTS: &[&str] = &[
    include_str!("../viewer/arrays.js"),
    include_str!("../viewer/colours.js"),
    include_str!("../viewer/dom.js"),
    include_str!("../viewer/field.js"),
    include_str!("../viewer/scene.js"),
    include_str!("../viewer/look.js"),
    include_str!("../viewer/camera.js"),
    include_str!("../viewer/shaders.js"),
    include_str!("../viewer/renderer.js"),
    include_str!("../viewer/strokes.js"),
    include_str!("../viewer/figures.js"),
    include_str!("../viewer/room.js"),
    include_str!("../viewer/lettering.js"),
    include_str!("../viewer/focus.js"),
    include_str!("../viewer/overlay.js"),
    include_str!("../viewer/search.js"),
    include_str!("../viewer/finder.js"),
    include_str!("../viewer/inspector.js"),
    include_str!("../viewer/legend.js"),
    include_str!("../viewer/settings.js"),
    include_str!("../viewer/address.js"),
    include_str!("../viewer/save.js"),
    include_str!("../viewer/viewer.js"),
    include_str!("../viewer/gestures.js"),
    include_str!("../viewer/input.js"),
    include_str!("../viewer/main.js"),
];
/// V8's longest string, the least of the browsers'. The page reads its scene as one.
const MAX_SCENE: usize = (1 << 29) - 24;

/// Fills each `{{slot}}` of the page in one pass, so that no user's text is taken for a slot.
pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    // With no `<` in it, no text can end the script element or open a comment.
    let scene = page_data::scene(picture).to_string().replace('<', "\\u003c");
    check_length(&scene, MAX_SCENE)?;
    let name = picture.name().filter(|name| !name.trim().is_empty());
    let name = name.or(picture.nodes.style.fallback_name.as_deref()).unwrap_or("Graph");
    for (index, part) in PAGE.split("{{").flat_map(|part| part.split("}}")).enumerate() {
        match (index % 2, part) {
            (1, "title") => write!(out, "{}", Escaped(name)),
            (1, "style") => write_style(picture, out),
            (1, "scene") => {
                write!(out, r#"<script id="scene" type="application/json">{scene}</script>"#)
            }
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

/// Browsers count a string in UTF-16 units, which are never more than its bytes.
fn check_length(scene: &str, most: usize) -> io::Result<()> {
    if scene.len() <= most || scene.encode_utf16().count() <= most {
        return Ok(());
    }
    let [size, most] = [scene.len(), most].map(|length| length / 1_000_000);
    Err(io::Error::other(format!(
        "the page would hold {size} MB of data, and browsers read at most {most} MB; \
         write a PNG, or leave out attributes or part of the graph"
    )))
}

/// Joins the modules into one, which needs none of their one-line imports.
fn write_script(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<script type="module">"#)?;
    let lines = SCRIPTS.iter().flat_map(|script| script.lines());
    lines.filter(|line| !line.starts_with("import ")).try_for_each(|l| writeln!(out, "{l}"))?;
    write!(out, "</script>")
}

#[cfg(test)]
mod tests {
    use super::check_length;

    #[test]
    fn a_scene_is_refused_past_the_longest_string() {
        assert!(check_length("ééé", 3).is_ok());
        let error = check_length(&"x".repeat(3_000_000), 2_999_999).unwrap_err().to_string();
        assert!(error.contains("3 MB") && error.contains("at most 2 MB"), "{error}");
    }
}
