//! The `fm3` program that a benchmark runs.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace;

/// The flags that choose the program and how it lays out.
#[derive(Debug, clap::Args)]
pub struct ProgramArgs {
    /// Run this fm3 program instead of building one in release mode
    #[arg(long, value_name = "PATH")]
    program: Option<PathBuf>,
    /// The preset for `fm3 layout`
    #[arg(long, default_value = "balanced", value_parser = ["fast", "balanced", "best", "classic"])]
    pub preset: String,
    /// The seed of the layouts
    #[arg(long, default_value_t = 1, value_name = "N")]
    pub seed: u64,
}

impl ProgramArgs {
    /// Builds the program, unless one was named, and checks that it starts.
    pub fn prepare(&self) -> Result<Program<'_>> {
        let path = self.program.clone().map_or_else(build_release, Ok)?;
        let started = Command::new(&path).arg("--version").output();
        started.with_context(|| format!("cannot run {}", path.display()))?;
        Ok(Program { path, settings: self })
    }
}

/// A program that is ready to run.
#[derive(Debug)]
pub struct Program<'a> {
    path: PathBuf,
    settings: &'a ProgramArgs,
}

impl Program<'_> {
    /// The program with no arguments yet.
    pub fn command(&self) -> Command {
        Command::new(&self.path)
    }

    /// The seed of the layouts.
    pub fn seed(&self) -> u64 {
        self.settings.seed
    }

    /// `fm3 layout`, with the preset and the seed.
    pub fn layout(&self, input: &Path, output: &Path) -> Command {
        self.with_preset(&self.settings.preset, input, output)
    }

    /// The same with another preset.
    pub fn with_preset(&self, preset: &str, input: &Path, output: &Path) -> Command {
        let mut command = self.command();
        command.arg("layout").arg(input).arg("-o").arg(output);
        command.args(["--preset", preset, "--seed", &self.seed().to_string()]);
        command
    }
}

fn build_release() -> Result<PathBuf> {
    let format = "--message-format=json-render-diagnostics";
    let messages = workspace::cargo(&["build", "--release", "--package=fm3-cli", format])?;
    serde_json::Deserializer::from_slice(&messages)
        .into_iter::<serde_json::Value>()
        .find_map(|message| Some(PathBuf::from(message.ok()?["executable"].as_str()?)))
        .context("cargo built no fm3 program")
}
