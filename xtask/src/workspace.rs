//! Where the workspace is, how to call Cargo in it, and the files of the benchmarks.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use fm3_io::{Document, Input, ReadOptions};

/// The repository's top folder.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

/// Where results and downloads go unless a flag says otherwise.
pub fn target_dir() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), PathBuf::from)
}

/// The Python of `xtask/peers/install.sh`, or else the system's.
pub fn peers_python() -> PathBuf {
    let installed = target_dir().join("peers/bin/python");
    if installed.exists() { installed } else { "python3".into() }
}

/// Reads a graph file of any format, and prints the reader's warnings.
pub fn read_document(path: &Path) -> Result<Document> {
    let document = fm3_io::read(Input::open(path)?, &ReadOptions::default())?;
    for warning in document.warnings() {
        eprintln!("warning: {}: {warning}", path.display());
    }
    Ok(document)
}

/// Runs Cargo at the root and returns its standard output.
pub fn cargo(arguments: &[&str]) -> Result<Vec<u8>> {
    let output = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(arguments)
        .current_dir(root())
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "`cargo {}` failed", arguments.join(" "));
    Ok(output.stdout)
}

/// Makes a folder and those above it, unless they exist.
pub fn make_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot make the folder {}", path.display()))
}

/// Writes a file whole or not at all, and makes its folder if need be.
pub fn write_file(path: &Path, content: &[u8]) -> Result<()> {
    let write = || -> Result<()> {
        let folder = path.parent().context("it is no file name")?;
        make_folder(folder)?;
        // Not `NamedTempFile::new_in`, whose files only their owner can read.
        let mut file = tempfile::Builder::new().make_in(folder, |p| fs::File::create_new(p))?;
        file.write_all(content)?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// All files below `folder` in order of name, less hidden ones and the folders that `skip` names.
pub fn files_below(folder: &Path, skip: &dyn Fn(&Path) -> bool) -> Result<Vec<PathBuf>> {
    let mut entries: Vec<_> = fs::read_dir(folder)
        .and_then(Iterator::collect)
        .with_context(|| format!("cannot list {}", folder.display()))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut files = Vec::new();
    for entry in entries {
        let path = entry.path();
        if !entry.file_type()?.is_dir() {
            files.push(path);
        } else if !skip(&path) {
            files.extend(files_below(&path, skip)?);
        }
    }
    Ok(files)
}

/// A file's name without its extension, nor `.gz` after that.
pub fn graph_name(path: &Path) -> String {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let file_name = file_name.trim_end_matches(".gz");
    file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem).to_owned()
}

/// The processor and the number of threads, to print beside timings.
pub fn hardware() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(env::consts::ARCH, |(_, model)| model.trim());
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{model}, {threads} threads, {}", env::consts::OS)
}
