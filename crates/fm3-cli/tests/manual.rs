//! Every `fm3` command in the manual and in the help is one that the program accepts.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const WRONG_USAGE: i32 = 2;

/// Runs in an empty folder, where a command that parses stops at its first file.
fn fm3(arguments: &[String]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(&folder).args(arguments).stdin(Stdio::null());
    // These need no input, but check their outputs before any work.
    if arguments.first().is_some_and(|name| name == "simulate" || name == "generate") {
        command.args(["-o", "absent/out.csv"]);
    }
    command.output().unwrap()
}

/// The words of a line of shell, up to a comment.
fn words(line: &str) -> Vec<String> {
    let mut quote = None;
    let parts = line.split(|c: char| {
        if quote == Some(c) || (quote.is_none() && "'\"".contains(c)) {
            quote = quote.xor(Some(c));
        }
        quote.is_none() && c.is_whitespace()
    });
    let words = parts.filter(|word| !word.is_empty()).take_while(|word| !word.starts_with('#'));
    words.map(|word| word.replace(['"', '\''], "")).collect()
}

/// The arguments of each call of the program in a line of shell.
fn calls(line: &str) -> Vec<Vec<String>> {
    let arguments = |command: &[String]| {
        let start = match command.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["fm3", ..] => 1,
            ["mpiexec", "-n", _, "fm3", ..] => 4,
            ["cargo", "run", ref rest @ ..] if rest.contains(&"fm3-cli") => {
                3 + rest.iter().position(|&word| word == "--")?
            }
            _ => return None,
        };
        let is_argument = |word: &&String| !word.trim_start_matches('2').starts_with(['<', '>']);
        Some(command[start..].iter().take_while(is_argument).cloned().collect())
    };
    words(line).split(|word| ["|", "&&", ";"].contains(&&**word)).filter_map(arguments).collect()
}

/// The calls in indented lines and in blocks of shell.
fn examples(text: &str) -> Vec<Vec<String>> {
    let (mut fence, mut found) = (None, Vec::new());
    for line in text.replace("\r\n", "\n").replace("\\\n", " ").lines() {
        if let Some(language) = line.trim_start().strip_prefix("```") {
            fence = fence.xor(Some(["", "sh", "bash", "console"].contains(&language)));
        } else if fence.unwrap_or(line.starts_with("  ")) {
            found.extend(calls(line.trim_start().trim_start_matches("$ ")));
        }
    }
    found
}

/// Returns how many examples `text` has.
fn check(source: &str, text: &str) -> usize {
    let examples = examples(text);
    for arguments in &examples {
        let output = fm3(arguments);
        let complaint = String::from_utf8_lossy(&output.stderr);
        let is_accepted = matches!(output.status.code(), Some(0 | 1));
        assert!(is_accepted, "{source}: fm3 {}\n{complaint}", arguments.join(" "));
    }
    examples.len()
}

#[test]
fn the_commands_in_the_manual_parse() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let list = |folder| fs::read_dir(root.join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let readmes = list("crates").map(|folder| folder.join("README.md"));
    let is_page = |path: &PathBuf| path.extension().is_some_and(|end| end == "md") && path.exists();
    let pages = list(".").chain(list("docs")).chain(readmes).filter(is_page);
    let count = |page: PathBuf| check(&page.to_string_lossy(), &fs::read_to_string(&page).unwrap());
    assert!(pages.map(count).sum::<usize>() >= 10);
}

#[test]
fn the_commands_in_the_help_parse() {
    let help =
        |topic: &str| String::from_utf8(fm3(&words(&format!("help {topic}"))).stdout).unwrap();
    let overview = help("");
    let commands = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = commands.map_while(|line| line.split_whitespace().next());
    assert!(names.chain([""]).map(|name| check(name, &help(name))).sum::<usize>() >= 10);
}

#[test]
fn a_stale_command_would_be_noticed() {
    let page = "fm3 draws\n```sh\ncat a | fm3 field 'a b.csv' \\\n --gone > out # fm3 x\n```\n    fm3 partition a";
    let found = examples(page);
    assert_eq!(found, [vec!["field", "a b.csv", "--gone"], vec!["partition", "a"]]);
    assert!(found.iter().all(|arguments| fm3(arguments).status.code() == Some(WRONG_USAGE)));
}
