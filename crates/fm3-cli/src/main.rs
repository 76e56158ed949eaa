//! The `fm3` program.

fn main() -> std::process::ExitCode {
    fm3_cli::run(std::env::args_os()).into()
}
