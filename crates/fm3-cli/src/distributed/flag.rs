use clap::{Arg, ArgAction, ArgMatches, Command};
use fm3_io::ReadOptions;

/// `--distributed`, with what the command's table flags say about reading.
#[derive(Debug)]
pub(crate) struct DistributedArgs {
    pub(crate) is_on: bool,
    pub(super) table: ReadOptions,
}

impl clap::Args for DistributedArgs {
    fn augment_args(command: Command) -> Command {
        let flag = Arg::new("distributed").long("distributed").action(ArgAction::SetTrue);
        command.arg(flag.help("Share the work among the ranks that mpiexec starts"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for DistributedArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let is_set = |flag| matches.get_flag(flag);
        let mut table = ReadOptions::default();
        table.encoding = matches.get_one("encoding").cloned();
        table.delimiter = matches.get_one("delimiter").copied();
        table.header = (is_set("header") || is_set("no_header")).then_some(is_set("header"));
        table.decimal_comma = is_set("decimal_comma");
        Ok(Self { is_on: is_set("distributed"), table })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}
