use crate::output::Output;

/// Print a shell's completion script
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  source <(fm3 completions bash)
  fm3 completions fish > ~/.config/fish/completions/fm3.fish")]
pub(crate) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub(crate) fn run(self, mut grammar: clap::Command) -> anyhow::Result<()> {
        // The generator panics if its stream fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut grammar, "fm3", &mut script);
        Output::standard().write(|out| Ok(out.write_all(&script)?))
    }
}
