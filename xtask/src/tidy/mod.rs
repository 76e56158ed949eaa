//! `cargo xtask tidy`: the rules of the workspace that the compiler does not check.

mod layers;
mod licences;
mod links;

use std::fs;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::workspace;

/// Check the layering of the crates, the licences of dependencies and the links in the docs
#[derive(Debug, clap::Args)]
pub struct Args {}

/// What we read of `cargo metadata`.
#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    workspace_members: Vec<String>,
}

#[derive(Deserialize)]
struct Package {
    id: String,
    name: String,
    license: Option<String>,
    dependencies: Vec<Dependency>,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    /// `dev`, `build`, or none for a normal dependency.
    kind: Option<String>,
}

/// Prints each breach, and fails if there is one.
pub fn run(_: &Args) -> Result<()> {
    let json = workspace::cargo(&["metadata", "--format-version=1", "--all-features"])?;
    let Metadata { packages, workspace_members } = serde_json::from_slice(&json)?;
    let members: Vec<_> = packages.iter().filter(|p| workspace_members.contains(&p.id)).collect();
    let mut breaches = match fs::read_to_string(workspace::root().join(layers::PAGE)) {
        Ok(page) => layers::breaches(&page, &members),
        Err(error) => vec![format!("{}: {error}", layers::PAGE)],
    };
    breaches
        .extend(packages.iter().filter_map(|p| licences::breach(&p.name, p.license.as_deref())));
    breaches.extend(links::breaches(workspace::root()).context("cannot check the links")?);
    breaches.iter().for_each(|breach| eprintln!("{breach}"));
    ensure!(breaches.is_empty(), "the workspace is not tidy: {} to mend", breaches.len());
    eprintln!("Layers, licences and links are in order.");
    Ok(())
}
