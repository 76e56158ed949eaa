//! Relative links and anchors in Markdown files resolve, as GitHub would follow them.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

use crate::workspace;

#[derive(Default)]
struct Outline {
    /// Each target with its line number.
    links: Vec<(usize, String)>,
    anchors: BTreeSet<String>,
}

pub(super) fn breaches(root: &Path) -> Result<Vec<String>> {
    let is_built = |folder: &Path| ["target", "node_modules"].iter().any(|n| folder.ends_with(n));
    let mut breaches = Vec::new();
    for page in workspace::files_below(root, &is_built)?.iter().filter(|path| is_markdown(path)) {
        for (line, link) in outline(page)?.links {
            if let Some(fault) = fault(root, page, &link)? {
                let page = page.strip_prefix(root)?.display();
                breaches.push(format!("{page}:{line}: `{link}` {fault}"));
            }
        }
    }
    Ok(breaches)
}

fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

fn fault(root: &Path, page: &Path, link: &str) -> Result<Option<&'static str>> {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    if file.contains(':') || file.starts_with("//") {
        return Ok(None);
    }
    let file = percent_decoded(file.split_once('?').map_or(file, |(file, _)| file));
    let target = match file.strip_prefix('/') {
        Some(from_root) => root.join(from_root),
        None if file.is_empty() => page.to_owned(),
        None => page.parent().unwrap_or(root).join(file),
    };
    let Ok(target) = target.canonicalize() else { return Ok(Some("names no file")) };
    if !target.starts_with(root.canonicalize()?) {
        return Ok(Some("leads out of the repository"));
    }
    let needs_anchor = !anchor.is_empty() && is_markdown(&target);
    let missing = needs_anchor && !outline(&target)?.anchors.contains(&percent_decoded(anchor));
    Ok(missing.then_some("names no heading"))
}

fn percent_decoded(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn outline(page: &Path) -> Result<Outline> {
    let text = fs::read_to_string(page).with_context(|| page.display().to_string())?;
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
    let (mut outline, mut heading) = (Outline::default(), String::new());
    for (event, span) in Parser::new_ext(&text, options).into_offset_iter() {
        let line = || text[..span.start].matches('\n').count() + 1;
        match event {
            Event::Start(Tag::Link { link_type: LinkType::Email, .. }) => {}
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                outline.links.push((line(), dest_url.into_string()));
            }
            Event::Html(html) | Event::InlineHtml(html) => {
                outline.links.extend(attributes(&html, ["href", "src"]).map(|link| (line(), link)));
                outline.anchors.extend(attributes(&html, ["id", "name"]));
            }
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(words) | Event::Code(words) => heading += &words,
            Event::End(TagEnd::Heading(_)) => outline.add_heading(&heading),
            _ => {}
        }
    }
    Ok(outline)
}

/// The values of these double-quoted attributes.
fn attributes(html: &str, names: [&str; 2]) -> impl Iterator<Item = String> {
    names.into_iter().flat_map(move |name| {
        let opening = format!(" {name}=\"");
        let values = html.split(&opening).skip(1).filter_map(|rest| rest.split_once('"'));
        values.map(|(value, _)| value.to_owned()).collect::<Vec<_>>()
    })
}

impl Outline {
    /// Lower case, no punctuation, hyphens for spaces, and a number on each repeat.
    fn add_heading(&mut self, heading: &str) {
        let mut slug = heading.trim().to_lowercase().replace(' ', "-");
        slug.retain(|c| c.is_alphanumeric() && !"¹²³".contains(c) || "-_".contains(c));
        let (mut anchor, mut repeats) = (slug.clone(), 0);
        while !self.anchors.insert(anchor) {
            repeats += 1;
            anchor = format!("{slug}-{repeats}");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(readme: &str) -> Vec<String> {
        let root = tempfile::tempdir().unwrap();
        let guide = "# The `fm3` guide, FM³\n## Use\n## Use\n<a id=\"old\"></a>[up](../README.md)";
        for (name, text) in
            [("README.md", readme), ("docs/a b.md", guide), ("target/x.md", "[x](y)")]
        {
            workspace::write_file(&root.path().join(name), text.as_bytes()).unwrap();
        }
        breaches(root.path()).unwrap()
    }

    #[test]
    fn sound_links_pass() {
        let readme = "# Top\n[a](#top) [b](docs/a%20b.md#the-fm3-guide-fm) [c](</docs/a b.md#use-1>)\n\
            [d](docs) [e](docs/a%20b.md#old) <https://example.org/x> <a@example.org> `[f](gone)`";
        assert_eq!(check(readme), [""; 0]);
    }

    #[test]
    fn broken_links_fail_with_their_line() {
        let readme =
            "[a](gone.md)\n[b](docs/a%20b.md#use-2)\n<img src=\"no.png\"> [c][up]\n\n[up]: ..";
        let expected = [
            "README.md:1: `gone.md` names no file",
            "README.md:2: `docs/a%20b.md#use-2` names no heading",
            "README.md:3: `no.png` names no file",
            "README.md:3: `..` leads out of the repository",
        ];
        assert_eq!(check(readme), expected);
    }
}
