//! Adds the way forward to the complaints about a newcomer's first commands.

use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};

/// `grammar` is the program's, and `arguments` are those that it refused.
pub(crate) fn add(error: &mut clap::Error, grammar: &clap::Command, arguments: &[String]) {
    let word = |kind| Some(error.get(kind)?.to_string());
    let hint = match error.kind() {
        ErrorKind::InvalidSubcommand => {
            word(ContextKind::InvalidSubcommand).filter(|word| is_file_name(word)).map(|file| {
                format!("to draw this file, run `fm3 layout {} -o drawing.png`", quoted(&file))
            })
        }
        ErrorKind::UnknownArgument => {
            let command = arguments.iter().skip(1).find_map(|word| grammar.find_subcommand(word));
            let has_output = command
                .is_some_and(|command| command.get_arguments().any(|a| a.get_short() == Some('o')));
            word(ContextKind::InvalidArg)
                .filter(|word| has_output && !word.starts_with('-'))
                .map(|file| format!("to write to this file, use `-o {}`", quoted(&file)))
        }
        _ => None,
    };
    if let Some(hint) = hint {
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![hint.into()]));
    }
}

fn is_file_name(word: &str) -> bool {
    word == "-" || word.contains(['.', '/']) || Path::new(word).is_file()
}

/// As a shell needs it.
fn quoted(word: &str) -> String {
    if word.chars().all(|c| c.is_alphanumeric() || "./-_".contains(c)) {
        return word.to_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
