//! Finds the graphs of a run.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fm3_graph::{Family, Graph};
use fm3_io::Format;

use super::catalogue::{ATT, FAMILIES, GENERATED, WALSHAW, WALSHAW_GRAPHS};
use crate::workspace;

/// A graph to lay out. No two have the same collection and name.
pub(super) struct Case {
    /// For a file, the name of its folder.
    pub(super) collection: String,
    pub(super) name: String,
    file: Option<PathBuf>,
}

impl Case {
    pub(super) fn load(&self) -> Result<Graph> {
        let Some(path) = &self.file else {
            // Not the layout's seed: runs with different seeds must meet the same graphs.
            return Ok(self.name.parse::<Family>()?.generate(1));
        };
        Ok(workspace::read_document(path)?.graph()?)
    }

    fn key(&self) -> (String, String) {
        (self.collection.clone(), self.name.clone())
    }
}

/// The generated graphs, those in `folders`, and those that only the cache has.
pub(super) fn gather(folders: &[PathBuf], cache: &Path) -> Result<Vec<Case>> {
    let generated =
        |&name: &&str| Case { collection: GENERATED.into(), name: name.into(), file: None };
    let mut cases: Vec<Case> = FAMILIES.as_flattened().iter().map(generated).collect();
    let mut taken: BTreeSet<_> = cases.iter().map(Case::key).collect();
    for folder in folders {
        let found = graph_files(folder)?;
        ensure!(!found.is_empty(), "{} holds no graph files", folder.display());
        for mut case in found {
            if let (false, Some(path)) = (taken.insert(case.key()), &case.file) {
                case.name = path.display().to_string();
            }
            cases.push(case);
        }
    }
    if cache.exists() {
        cases.extend(graph_files(cache)?.into_iter().filter(|case| !taken.contains(&case.key())));
    }
    Ok(cases)
}

fn graph_files(folder: &Path) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for path in workspace::files_below(folder, &|_| false)? {
        if Format::from_path(&path).is_none() {
            eprintln!("warning: skipped {}: no graph format has its extension", path.display());
            continue;
        }
        let home = path.parent().unwrap_or(folder).canonicalize()?;
        let collection = home.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let name = workspace::graph_name(&path);
        cases.push(Case { collection, name, file: Some(path) });
    }
    Ok(cases)
}

/// Says how to get the part of the paper's benchmark that the run lacks.
pub(super) fn hint_at_missing(cases: &[Case], max_nodes: usize) {
    let lacks = |name: &str| !cases.iter().any(|c| c.collection == WALSHAW && c.name == name);
    let wanted = WALSHAW_GRAPHS.iter().filter(|(_, _, [nodes, _])| *nodes <= max_nodes);
    let walshaw = wanted.filter(|(name, ..)| lacks(name)).count();
    let mut missing = Vec::new();
    missing.extend((walshaw > 0).then(|| format!("{walshaw} of the Walshaw graphs")));
    missing.extend(cases.iter().all(|c| c.collection != ATT).then(|| "the AT&T graphs".into()));
    if !missing.is_empty() {
        let missing = missing.join(" and ");
        eprintln!("Not run: {missing}. Download them with --fetch, or name a folder with --data.");
    }
}

#[test]
fn each_graph_file_is_one_case() {
    let root = tempfile::tempdir().unwrap();
    for file in [
        "data/set/a.1.gml",
        "data/set/a.1.graph.gz",
        "data/LICENCE",
        "cache/set/a.1.mtx",
        "cache/set/b.mtx",
    ] {
        workspace::write_file(&root.path().join(file), b"").unwrap();
    }
    let cases = gather(&[root.path().join("data")], &root.path().join("cache")).unwrap();
    let names: Vec<_> =
        cases.iter().filter(|c| c.collection != GENERATED).map(|c| &c.name).collect();
    assert_eq!(names, ["a.1", root.path().join("data/set/a.1.graph.gz").to_str().unwrap(), "b"]);
}
