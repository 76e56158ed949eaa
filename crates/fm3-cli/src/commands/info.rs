use anyhow::Context;
use fm3_io::{Attributes, Document, Format};
use serde_json::{Value, json};

use crate::edges::bare_graph;
use crate::input::InputArgs;
use crate::output::Output;
use crate::report::Timings;

/// Count a graph's nodes, edges and components, list its attributes, and say which style suits it
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fm3 info network.graphml
  fm3 info flights.csv --source origin --target dest --json")]
pub(crate) struct Info {
    #[command(flatten)]
    input: InputArgs,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Info {
    pub(crate) fn run(self, timings: &mut Timings) -> anyhow::Result<()> {
        let document = timings.time("read", || self.input.read())?;
        let facts =
            timings.time("count", || facts(&document)).with_context(|| self.input.name())?;
        let text = if self.json { as_json(facts, &document) } else { as_lines(&facts) };
        Output::standard().write(|out| Ok(writeln!(out, "{text}")?))
    }
}

type Facts = Vec<(&'static str, Value)>;

fn facts(document: &Document) -> anyhow::Result<Facts> {
    let graph = bare_graph(document)?;
    let choice = fm3::choose_style(&graph, &fm3::Options::default());
    let names = |table: &Attributes| table.iter().map(|a| json!(a.name())).collect();
    let placed = (0..document.node_count()).filter_map(|node| document.position(node)).count();
    Ok(vec![
        ("format", json!(document.format().map(Format::name))),
        ("nodes", json!(document.node_count())),
        ("edges", json!(document.edge_count())),
        ("distinct_edges", json!(graph.edge_count())),
        ("loops", json!(document.edges().iter().filter(|[u, v]| u == v).count())),
        ("components", json!(graph.components().count())),
        ("largest_degree", json!(graph.nodes().map(|node| graph.degree(node)).max().unwrap_or(0))),
        ("directed", json!(document.is_directed())),
        ("positions", json!(placed)),
        ("node_attributes", names(document.node_attributes())),
        ("edge_attributes", names(document.edge_attributes())),
        ("style", json!(choice.style().name())),
        ("style_reason", json!(choice.to_string())),
    ])
}

fn as_json(mut facts: Facts, document: &Document) -> String {
    facts.push(("warnings", json!(document.warnings())));
    let members: Vec<_> =
        facts.iter().map(|(name, value)| format!("  \"{name}\": {value}")).collect();
    format!("{{\n{}\n}}", members.join(",\n"))
}

fn as_lines(facts: &Facts) -> String {
    let line =
        |(name, value): &(&str, Value)| format!("{}: {}", name.replace('_', " "), plain(value));
    facts.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace(char::is_control, " "),
        Value::Array(items) if items.is_empty() => "none".to_owned(),
        Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}
