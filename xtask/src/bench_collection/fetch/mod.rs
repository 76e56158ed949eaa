//! Downloads the public graphs. An archive is unpacked and checked in memory, so the cache only
//! ever gains whole, correct files.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;
use fm3_io::{Input, ReadOptions};

use super::catalogue::{ATT, ATT_TOTALS, Counts, WALSHAW, WALSHAW_GRAPHS};
use crate::workspace;

/// A file's name, without its folders, and its content.
type File = (String, Vec<u8>);

/// Fetches what the cache lacks. One failure does not stop the other downloads.
pub(super) fn missing(
    cache: &Path,
    att_url: &str,
    walshaw_url: &str,
    max_nodes: usize,
) -> Result<()> {
    workspace::make_folder(cache)?;
    let mut failures = 0;
    let mut attempt = |url: String, target: PathBuf, store: &dyn Fn(&[u8], &Path) -> Result<()>| {
        if !target.exists() {
            eprintln!("fetching {url}");
            if let Err(error) = download(&url).and_then(|archive| store(&archive, &target)) {
                eprintln!("warning: {url}: {error:#}");
                failures += 1;
            }
        }
    };
    let url = format!("{}/north-graphml.tgz", att_url.trim_end_matches('/'));
    attempt(url, cache.join(ATT), &store_att);
    for &(name, place, counts) in WALSHAW_GRAPHS.iter().filter(|graph| graph.2[0] <= max_nodes) {
        let url = format!("{}/{place}.tar.gz", walshaw_url.trim_end_matches('/'));
        let target = cache.join(WALSHAW).join(format!("{name}.mtx"));
        attempt(url, target, &|archive, target| store_matrix(archive, place, counts, target));
    }
    ensure!(failures == 0, "{failures} of the downloads failed; leave out --fetch to run the rest");
    Ok(())
}

/// Through curl, which knows the system's certificates and proxies, and spares every build of
/// xtask a TLS library.
fn download(url: &str) -> Result<Vec<u8>> {
    let output = Command::new("curl")
        .args(["--fail", "--location", "--silent", "--show-error", "--globoff"])
        .args(["--connect-timeout", "30", "--speed-time", "60", "--url", url])
        .output()
        .context("cannot run curl")?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr).trim());
    Ok(output.stdout)
}

/// An archive may also hold coordinates or right-hand sides, in files with longer names.
fn store_matrix(archive: &[u8], place: &str, expected: Counts, target: &Path) -> Result<()> {
    let wanted = format!("{}.mtx", place.rsplit('/').next().unwrap_or(place));
    let files = unpack(archive, |name| name == wanted)?;
    let (_, matrix) = files.first().with_context(|| format!("the archive has no {wanted}"))?;
    check_counts(&files, expected)?;
    workspace::write_file(target, matrix)
}

fn store_att(archive: &[u8], target: &Path) -> Result<()> {
    let (graphs, expected) = ATT_TOTALS;
    let files = unpack(archive, |name| name.ends_with(".graphml") && !name.starts_with('.'))?;
    ensure!(files.len() == graphs, "expected {graphs} graphs, found {}", files.len());
    check_counts(&files, expected)?;
    // A hidden folder, which no run reads, until it is complete.
    let staging = tempfile::tempdir_in(target.parent().context("the cache has no folder")?)?;
    for (name, content) in files {
        fs::write(staging.path().join(name), content)?;
    }
    Ok(fs::rename(staging.path(), target)?)
}

fn unpack(archive: &[u8], wanted: impl Fn(&str) -> bool) -> Result<Vec<File>> {
    // To its end, where the checksum is.
    let mut tar = Vec::new();
    MultiGzDecoder::new(archive).read_to_end(&mut tar).context("the archive is damaged")?;
    let mut files = Vec::new();
    for entry in tar::Archive::new(&tar[..]).entries()? {
        let mut entry = entry?;
        let name = entry.path()?.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if wanted(&name) {
            let mut content = Vec::new();
            entry.read_to_end(&mut content)?;
            files.push((name, content));
        }
    }
    Ok(files)
}

fn check_counts(files: &[File], expected: Counts) -> Result<()> {
    let (mut nodes, mut edges) = (0, 0);
    for (name, content) in files {
        let document =
            fm3_io::read(Input::from_bytes(name, &content[..]), &ReadOptions::default())?;
        nodes += document.node_count();
        edges += document.graph()?.edge_count();
    }
    ensure!(
        [nodes, edges] == expected,
        "expected {} nodes and {} edges, found {nodes} and {edges}",
        expected[0],
        expected[1]
    );
    Ok(())
}

#[cfg(test)]
mod tests;
