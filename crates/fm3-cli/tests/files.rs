//! How the program treats its inputs and outputs.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use tempfile::tempdir;

fn fm3(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(folder).args(arguments.split(' '));
    command
}

fn stdout(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

fn error_line(command: &mut Command) -> String {
    let text = String::from_utf8(command.assert().code(1).get_output().stderr.clone()).unwrap();
    assert_eq!(text.lines().count(), 1, "{text}");
    text
}

#[test]
fn info_counts_what_generate_made_in_any_format() {
    let folder = tempdir().unwrap();
    for name in ["g.graph", "g.graphml.gz", "g.dot", "g.gml", "g.gexf", "g.json", "g.mtx", "g.csv"]
    {
        fm3(folder.path(), &format!("generate grid:3 tree:2:2 -o {name}"))
            .assert()
            .success()
            .stderr("");
        let bytes = fs::read(folder.path().join(name)).unwrap();
        let info = stdout(fm3(folder.path(), "info - --json --threads 1").write_stdin(bytes));
        let info: serde_json::Value = serde_json::from_str(&info).unwrap();
        assert_eq!(
            [&info["nodes"], &info["distinct_edges"], &info["components"]],
            [16, 18, 2],
            "{name}"
        );
    }
}

#[test]
fn outputs_are_checked_before_the_input_is_read() {
    let folder = tempdir().unwrap();
    for (output, cause) in
        [("a.xyz", "`xyz`"), ("a", "--to"), ("no/a.csv", "folder"), (".", "folder")]
    {
        assert!(
            error_line(&mut fm3(folder.path(), &format!("convert missing -o {output}")))
                .contains(cause)
        );
    }
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("out.csv"), "old").unwrap();
    let error = error_line(fm3(folder.path(), "convert - -o out.csv").write_stdin("graph {\na --"));
    assert!(error.contains("standard input: line 2"), "{error}");
    assert_eq!(fs::read_to_string(folder.path().join("out.csv")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn completions_know_the_commands() {
    assert!(stdout(&mut fm3(Path::new("."), "completions bash")).contains("convert"));
}

#[cfg(target_os = "linux")]
mod streams {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    use super::*;

    const SQUARE: &str = "source,target\n1,2\n1,3\n2,4\n3,4\n";

    fn start(folder: &Path, arguments: &str) -> std::process::Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
        command.current_dir(folder).args(arguments.split(' '));
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    #[test]
    fn devices_links_and_fifos_are_written_through() {
        let folder = tempdir().unwrap();
        let path = |name| folder.path().join(name);
        std::os::unix::fs::symlink("real.csv", path("link.csv")).unwrap();
        assert!(Command::new("mkfifo").arg(path("fifo")).status().unwrap().success());
        let child =
            start(folder.path(), "generate grid:2 -o fifo -o /dev/null -o /dev/stdout -o link.csv");
        assert_eq!(fs::read_to_string(path("fifo")).unwrap(), SQUARE);
        assert_eq!(child.wait_with_output().unwrap().stdout, SQUARE.as_bytes());
        assert_eq!(fs::read_to_string(path("real.csv")).unwrap(), SQUARE);
        assert!(path("link.csv").is_symlink());
    }

    #[test]
    fn a_full_disk_is_an_error_and_a_closed_pipe_is_not() {
        assert!(
            error_line(&mut fm3(Path::new("."), "generate grid:2 -o /dev/full"))
                .contains("/dev/full")
        );
        let mut child = start(Path::new("."), "generate grid:300");
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }

    #[test]
    fn a_signal_while_writing_leaves_the_old_file_and_nothing_else() {
        let folder = tempdir().unwrap();
        let target = folder.path().join("out.gexf.gz");
        fs::write(&target, "old").unwrap();
        let mut child = start(folder.path(), "generate grid:1500 -o out.gexf.gz");
        let entries = || fs::read_dir(folder.path()).unwrap().flatten();
        let is_writing =
            || entries().any(|entry| entry.metadata().is_ok_and(|file| file.len() > 3));
        while !is_writing() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        let kill = |arguments: String| {
            Command::new("sh").args(["-c", &format!("kill {arguments}")]).status().unwrap()
        };
        // In a background job SIGINT is ignored, by our children too. Then SIGTERM stands in.
        let signal = kill("-INT $$".into()).signal().unwrap_or(15);
        kill(format!("-{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(fs::read_to_string(&target).unwrap(), "old");
        assert_eq!(entries().count(), 1);
    }
}

#[test]
fn slips_that_would_lose_data_are_refused() {
    let (folder, graph) = (tempdir().unwrap(), "source,target\na,b\n");
    fs::write(folder.path().join("g.csv"), graph).unwrap();
    fs::write(folder.path().join("empty.csv"), "").unwrap();
    fs::write(folder.path().join("n.csv"), "id\na\n").unwrap();
    for (arguments, cause) in [
        ("layout g.csv -o ./g.csv", "would replace the graph"),
        ("layout g.csv --to svg -o g.csv", "would replace the graph"),
        ("layout g.csv --nodes n.csv -o n.csv", "would replace the table of nodes"),
        ("convert g.csv --nodes n.csv -o n.csv", "would replace the table of nodes"),
        ("communities g.csv --nodes n.csv -o n.csv", "would replace the table of nodes"),
        ("convert g.csv --node-table g.csv", "would replace the graph"),
        ("convert g.csv --positions n.csv --node-table n.csv", "would replace the positions"),
        ("convert g.csv -o new.csv --node-table ./new.csv", "would replace the edges"),
        ("partition g.csv --parts 2 -o g.csv", "would replace the graph"),
        ("field g.csv -o g.csv", "would replace the points"),
        ("layout - --init -", "only one input"),
        ("layout g.csv --nodes empty.csv", "empty.csv: the file is empty"),
        ("layout g.csv --init empty.csv", "empty.csv: the file is empty"),
        ("field empty.csv", "empty.csv: the file is empty"),
        ("info g.csv --source 2", "the same column"),
        ("layout g.csv --edge-length -1", "edge length"),
    ] {
        let line = error_line(fm3(folder.path(), arguments).write_stdin(graph));
        assert!(line.contains(cause), "{line}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("g.csv")).unwrap(), graph);
}

#[test]
fn a_node_table_follows_its_extension() {
    let folder = tempdir().unwrap();
    fm3(folder.path(), "convert - --node-table n.tsv")
        .write_stdin("graph { a [k=1] }")
        .assert()
        .success();
    assert_eq!(fs::read_to_string(folder.path().join("n.tsv")).unwrap(), "id\tk\na\t1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn help_that_cannot_be_written_is_a_failure() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_fm3"));
    assert_eq!(program.arg("--help").stdout(full).output().unwrap().status.code(), Some(1));
}

#[test]
fn flags_say_how_to_read_a_table_and_write_json() {
    let run = |flags: &str| {
        let mut command = fm3(Path::new("."), &format!("convert - {flags}"));
        stdout(command.write_stdin("source,target,Type\n1,1,Directed\n"))
    };
    assert!(run("--to dot --undirected").starts_with("graph"));
    assert!(run("--to dot --directed --two-mode").contains(r#""source:1" -> "target:1""#));
    assert!(run("--to json").contains(r#""links""#));
    assert!(run("--to json --json-dialect edges").contains(r#""edges""#));
    assert!(run("--to pajek").contains("*Arcs\n1 1"));
}

#[test]
fn edges_without_a_positive_weight_do_not_attract() {
    let path = "source,target,w\na,b,NA\nb,c,2\nc,d,3\n";
    for command in
        ["layout - --weight w", "communities - --weight w", "partition - --parts 2 --weight w"]
    {
        let run = |text: String| fm3(Path::new("."), command).write_stdin(text).output().unwrap();
        let (plain, more) = (run(path.replace("NA", "1")), run(format!("{path}a,c,0\nd,a,-5\n")));
        assert!(more.status.success() && more.stdout == plain.stdout, "{command}");
        assert!(
            String::from_utf8(more.stderr).unwrap().contains(r#"attract: 2, such as "a" -- "c""#)
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_cap_on_memory_a_large_input_is_an_error() {
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "ulimit -d 150000 && exec \"$0\" layout - --threads 1",
        env!("CARGO_BIN_EXE_fm3"),
    ]);
    assert!(error_line(shell.write_stdin("*Vertices 1900000\n")).contains("more memory"));
}
