//! `cargo xtask tidy`: the rules of the workspace that the compiler does not check.

mod circles;
mod layers;
mod licences;
mod links;
mod modules;
mod siblings;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::workspace;

/// Check the layers of crates and modules, the versions and licences of dependencies, and the links in the docs
#[derive(Debug, clap::Args)]
pub struct Args {}

/// What we read of `cargo metadata`.
#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    workspace_members: Vec<String>,
}

#[derive(Default, Deserialize)]
struct Package {
    id: String,
    name: String,
    version: String,
    license: Option<String>,
    targets: Vec<Target>,
    dependencies: Vec<Dependency>,
}

#[derive(Deserialize)]
struct Target {
    kind: Vec<String>,
    src_path: PathBuf,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    /// The versions that it accepts.
    req: String,
    /// `dev`, `build`, or none for a normal dependency.
    kind: Option<String>,
}

/// Prints each breach, and fails if there is one.
pub fn run(_: &Args) -> Result<()> {
    let breaches = breaches(workspace::root())?;
    breaches.iter().for_each(|breach| eprintln!("{breach}"));
    ensure!(breaches.is_empty(), "the workspace is not tidy: {} to mend", breaches.len());
    eprintln!("Layers, imports, versions, licences and links are in order.");
    Ok(())
}

fn breaches(root: &Path) -> Result<Vec<String>> {
    let manifest = format!("--manifest-path={}", root.join("Cargo.toml").display());
    let json = workspace::cargo(&[
        "metadata",
        "--format-version=1",
        "--all-features",
        "--quiet",
        &manifest,
    ])?;
    let Metadata { packages, workspace_members } = serde_json::from_slice(&json)?;
    let members: Vec<_> = packages.iter().filter(|p| workspace_members.contains(&p.id)).collect();
    let mut breaches = match fs::read_to_string(root.join(layers::PAGE)) {
        Ok(page) => layers::breaches(&page, &members),
        Err(error) => vec![format!("{}: {error}", layers::PAGE)],
    };
    breaches.extend(siblings::breaches(&members));
    for Package { name, targets, .. } in &members {
        let is_product = |kind: &String| ["lib", "cdylib", "bin"].contains(&kind.as_str());
        for target in targets.iter().filter(|target| target.kind.iter().any(is_product)) {
            breaches.extend(circles::breaches(name, &target.src_path)?);
        }
    }
    breaches
        .extend(packages.iter().filter_map(|p| licences::breach(&p.name, p.license.as_deref())));
    breaches.extend(links::breaches(root).context("cannot check the links")?);
    Ok(breaches)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The breaches of a workspace whose `app` uses its `base` and, optionally, a crate from outside.
    fn check(allowed: &str, licence: &str, link: &str) -> String {
        check_with(allowed, licence, link, "=0.0.0", "")
    }

    fn check_with(allowed: &str, licence: &str, link: &str, version: &str, code: &str) -> String {
        let root = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| {
            workspace::write_file(&root.path().join(name), text.as_bytes()).unwrap();
        };
        let base = format!("base = {{ path = '../base', version = '{version}' }}");
        let uses = &*format!("{base}\nother = {{ path = '../other', optional = true }}");
        for (name, licence, uses) in
            [("app", "MIT", uses), ("base", "MIT", ""), ("other", licence, "")]
        {
            let package = format!("name = '{name}'\nedition = '2024'\nlicense = '{licence}'");
            write(
                &format!("{name}/Cargo.toml"),
                &format!("[package]\n{package}\n[dependencies]\n{uses}"),
            );
            write(&format!("{name}/src/lib.rs"), code);
        }
        write("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['app']\nexclude = ['other']");
        let table = format!("| Crate | Job | Uses |\n| `base` | | |\n| `app` | | {allowed} |");
        write(layers::PAGE, &format!("[Up]({link})\n\n{table}"));
        breaches(root.path()).unwrap().join("\n")
    }

    #[test]
    fn each_rule_alone_fails_a_workspace() {
        assert_eq!(check("`base`", "Zlib", "../app"), "");
        assert!(check("", "Zlib", "../app").starts_with("`app` depends on `base`"));
        assert!(check("`base`", "MPL-2.0", "../app").starts_with("`other` is under MPL-2.0"));
        assert!(check("`base`", "Zlib", "../gone").ends_with("`../gone` names no file"));
        let with = |version, code| check_with("`base`", "Zlib", "../app", version, code);
        assert!(with("0.0", "").starts_with("`app` takes `base` ^0.0, not exactly"));
        let circle = "mod a { use crate::b; } mod b { use crate::a; }";
        assert!(with("=0.0.0", circle).starts_with("`app` has an import circle"));
    }
}
