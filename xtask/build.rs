//! Gathers the Rust examples of the manual, which `src/lib.rs` runs as doctests.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut modules = String::new();
    // The benchmarks build in release mode, and should not be rebuilt for a change to the manual.
    if env::var("PROFILE").is_ok_and(|profile| profile != "release") {
        println!("cargo::rerun-if-changed=../README.md\ncargo::rerun-if-changed=../docs");
        let mut pages = vec![PathBuf::from("../README.md")];
        for entry in fs::read_dir("../docs")? {
            pages.push(entry?.path());
        }
        for page in pages.iter().filter(|page| page.extension().is_some_and(|end| end == "md")) {
            let name = page.to_string_lossy()[3..].replace(|c: char| !c.is_alphanumeric(), "_");
            let examples = rust_blocks(&fs::read_to_string(page)?);
            modules += &format!("#[doc = {examples:?}]\nmod {} {{}}\n", name.to_lowercase());
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(folder.join("manual.rs"), modules)
}

/// Rustdoc would take the page's indented and unmarked blocks for Rust too.
fn rust_blocks(page: &str) -> String {
    let (mut blocks, mut is_inside) = (String::new(), false);
    for line in page.lines() {
        is_inside |= line.trim_start().starts_with("```rust");
        if is_inside {
            blocks.extend([line, "\n"]);
        }
        is_inside &= line.trim() != "```";
    }
    blocks
}
