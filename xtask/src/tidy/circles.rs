//! No modules of a crate import each other in a circle.
//!
//! A module's children are part of it: they may use it, and what they use, it uses. So the rule
//! holds among the siblings of each level. The root's own code counts as one of the top level.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;

use anyhow::Result;

use super::modules::Modules;

/// What each module uses among its siblings, and one pair of modules within them that shows it.
type Uses = BTreeMap<String, BTreeMap<String, String>>;

/// `root` is the crate's first file.
pub(super) fn breaches(name: &str, root: &Path) -> Result<Vec<String>> {
    let show = |path: &[String]| if path.is_empty() { "crate".into() } else { path.join("::") };
    let mut uses = Uses::new();
    for (user, used) in Modules::read(root)?.uses() {
        let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
        let is_within = shared > 0 && shared == user.len().min(used.len());
        if !is_within && *user != used {
            let [from, to] = [user, &used].map(|path| show(&path[..path.len().min(shared + 1)]));
            let reason = format!("`{}` uses `{}`", show(user), show(&used));
            uses.entry(from).or_default().entry(to).or_insert(reason);
        }
    }
    let circles: BTreeSet<_> =
        uses.keys().filter_map(|from| shortest_circle(&uses, from)).collect();
    let report = |steps: Vec<&str>| format!("`{name}` has an import circle: {}", steps.join(", "));
    Ok(circles.into_iter().map(report).collect())
}

/// The steps of a way from `start` back to it, sorted so that each circle has one form.
fn shortest_circle<'a>(uses: &'a Uses, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut queue, mut seen) = (VecDeque::from([(start, Vec::new())]), BTreeSet::new());
    while let Some((module, steps)) = queue.pop_front() {
        for (next, reason) in uses.get(module).into_iter().flatten() {
            let mut steps = [&steps[..], &[reason.as_str()]].concat();
            if next == start {
                steps.sort_unstable();
                return Some(steps);
            } else if seen.insert(next) {
                queue.push_back((next, steps));
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workspace::write_file;

    /// `a.rs` and `b/mod.rs` are modules of a root that also holds `root`.
    fn check(root: &str, a: &str, b: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        let root = format!("mod a; pub mod b; pub use a::A; pub use b::*; {root}");
        let (a, b) = (format!("pub struct A; {a}"), format!("pub struct B {{}} {b}"));
        for (file, text) in [("lib.rs", root), ("a.rs", a), ("b/mod.rs", b)] {
            write_file(&folder.path().join(file), text.as_bytes()).unwrap();
        }
        breaches("x", &folder.path().join("lib.rs")).unwrap().join("\n")
    }

    #[test]
    fn a_circle_is_found_however_it_is_spelt() {
        for back in [
            "use crate::a::A;",
            "use crate::{A as Other, std};",
            "use super::a::{self};",
            "use crate::*; fn f(_: A) {}",
            "fn f() { use crate::{a::A}; }",
            "fn f() { dbg!(super::A); }",
        ] {
            let found = check("", "use crate::B;", back);
            assert_eq!(found, "`x` has an import circle: `a` uses `b`, `b` uses `a`", "{back}");
        }
    }

    #[test]
    fn circles_are_found_at_any_depth_and_length() {
        assert!(check("", "use crate::B;", "mod c { use crate::A; }").ends_with("`b::c` uses `a`"));
        let inner = "mod c { use super::d; } mod d { use super::e; } mod e { use super::c; }";
        assert_eq!(check("", "", inner).matches(" uses ").count(), 3);
        assert!(check("struct Top(A);", "use crate::Top;", "").ends_with("`crate` uses `a`"));
    }

    #[test]
    fn one_way_uses_children_tests_and_comments_pass() {
        let b = "/// [`crate::A`]\nmod c { use super::B; pub struct C; } use c::C;
            #[cfg(test)] mod tests { use crate::A; }";
        assert_eq!(check("", "use crate::B;", b), "");
    }
}
