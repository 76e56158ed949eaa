//! The HTML report, and the tables that are also printed.

use super::catalogue::{FIGURE_10, FIGURE_11};
use super::record::{MEASURES, Pair, Record, groups, pairs};
use super::snowflake::Comparison;
use super::trials::Results;
use crate::engines::OURS;
use crate::program::ProgramArgs;
use crate::report::{Axis, Page, Plot, Series, Table, figure, geometric_mean, grouped};
use crate::workspace;

pub(super) fn page(
    results: &Results,
    snowflakes: Option<&Comparison>,
    settings: &ProgramArgs,
) -> Page {
    let records = &results.records;
    let mut page = Page::new("fm3 on the benchmark of the FM³ paper");
    let ProgramArgs { preset, seed, .. } = settings;
    page.paragraph(&format!("Preset {preset}, seed {seed}; {}.", workspace::hardware()));
    page.paragraph(
        "Time and memory are those of a whole process: starting, reading and writing count. \
         Only the peers that are libraries are timed for their layout step alone.",
    );
    for warning in &results.warnings {
        page.paragraph(&format!("Warning: {warning}"));
    }

    page.heading("Time").plot(&time_plot(records));
    page.heading("The times of the paper's figures 10 and 11").table(&papers_times(records));
    page.paragraph(
        "The paper's times are from a 2.8 GHz PC, so the factor is of hardware and software together. \
         Blank cells are graphs that this run lacks.",
    );
    if let Some(Comparison { table, pictures }) = snowflakes {
        page.heading("The snowflake of the paper's figure 12").table(table).gallery(pictures);
        page.paragraph("These three ran inside xtask, and their times are of the layout alone.");
    }
    page.heading("Quality").table(&summary(records));
    page.paragraph(
        "Mean quality, total time and highest peak. Lower is better, except for neighbours.",
    );
    if let Some(table) = peers_over_ours(records) {
        page.table(&table);
        page.paragraph(
            "Geometric means of the peer's figure over ours, on the graphs that both drew.",
        );
    }
    page.heading("Peak memory").plot(&by_size(records, "Peak memory", "MB", |r| r.peak_mb));

    for (collection, records) in groups(records, |&record| &record.collection) {
        page.heading(&format!("Graphs: {collection}"));
        page.folded_table(&format!("All {} results", grouped(records.len())), &details(&records));
        page.gallery(results.pictures.iter().filter(|p| &p.0 == collection).map(|p| &p.1));
    }
    page
}

pub(super) fn peers_over_ours(records: &[Record]) -> Option<Table> {
    let engines = groups(records, |&record| record.engine.as_str());
    let peers = engines.iter().map(|group| group.0).filter(|&engine| engine != OURS);
    let inverse = |peer| pairs(records, records, peer).into_iter().map(|[a, b]| [b, a]).collect();
    let rows: Vec<_> = peers.map(|peer| (peer, inverse(peer))).collect();
    (!rows.is_empty()).then(|| ratio_table("Over fm3", &rows))
}

fn time_plot(records: &[Record]) -> Plot {
    let mut plot = by_size(records, "Time", "seconds", |record| record.seconds);
    let dots =
        FIGURE_11.map(|(name, [nodes, edges], time)| ([(nodes + edges) as f64, time], name.into()));
    plot.add(Series::labelled_dots("the paper's figure 11", dots));
    plot
}

/// One series for each of our collections, and one for each peer.
fn by_size(records: &[Record], title: &str, unit: &str, value: fn(&Record) -> f64) -> Plot {
    let title = format!("{title} against size");
    let mut plot = Plot::new(&title, Axis::log("nodes + edges"), Axis::log(unit));
    let series_name = |record: &&Record| match record.engine.as_str() {
        OURS => format!("{OURS}: {}", record.collection),
        peer => peer.into(),
    };
    let mut series = groups(records, series_name);
    series.sort_by_key(|(_, records)| records[0].engine != OURS);
    for (name, records) in series {
        let dot = |r: &Record| ([(r.nodes + r.edges) as f64, value(r)], r.graph.clone());
        plot.add(Series::labelled_dots(&name, records.into_iter().map(dot)));
    }
    plot
}

pub(super) fn papers_times(records: &[Record]) -> Table {
    let header = [
        "Graph",
        "Paper: nodes",
        "edges",
        "seconds",
        "fm3: nodes",
        "edges",
        "seconds",
        "Times as fast",
    ];
    let mut table = Table::new(header);
    let mut row = |papers: [String; 3], seconds: f64, ours: Option<&Record>| {
        let ours = ours.map(|r| {
            [grouped(r.nodes), grouped(r.edges), figure(r.seconds), figure(seconds / r.seconds)]
        });
        let papers = papers.into_iter().chain([format!("{seconds:.1}")]);
        table.row(papers.chain(ours.into_iter().flatten()));
    };
    let ours = || records.iter().filter(|record| record.engine == OURS);
    for (name, [nodes, edges], seconds) in FIGURE_11 {
        let same = ours().find(|record| record.graph == name);
        row([name.into(), grouped(nodes), grouped(edges)], seconds, same);
    }
    for (nodes, seconds) in FIGURE_10 {
        // Far smaller graphs would flatter us, in a run that has no others.
        let smaller = ours().filter(|record| (nodes / 10..nodes).contains(&record.nodes));
        let slowest = smaller.max_by(|a, b| a.seconds.total_cmp(&b.seconds));
        row(
            ["The slowest with fewer nodes".into(), grouped(nodes), String::new()],
            seconds,
            slowest,
        );
    }
    table
}

/// A table whose last columns are time, memory and the four measures.
fn table_of_figures<const N: usize>(first: [&str; N]) -> Table {
    Table::new(first.into_iter().chain(["seconds", "peak_mb"]).chain(MEASURES.map(|m| m.name)))
}

/// Total time, highest peak and mean quality.
fn figures(records: &[&Record]) -> impl Iterator<Item = String> {
    let sum = |of: fn(&Record) -> f64| records.iter().map(|&record| of(record)).sum::<f64>();
    let peak = records.iter().map(|record| record.peak_mb).fold(0.0, f64::max);
    let means = MEASURES.map(|measure| sum(measure.of) / records.len() as f64);
    [sum(|record| record.seconds), peak].into_iter().chain(means).map(figure)
}

pub(super) fn summary(records: &[Record]) -> Table {
    let mut table = table_of_figures(["Collection", "Engine", "Graphs"]);
    for ((collection, engine), records) in groups(records, |&r| (&r.collection, &r.engine)) {
        let names = [collection.clone(), engine.clone(), grouped(records.len())];
        table.row(names.into_iter().chain(figures(&records)));
    }
    table
}

fn details(records: &[&Record]) -> Table {
    let mut table = table_of_figures(["Graph", "Nodes", "Edges", "Engine"]);
    for &record in records {
        let Record { graph, nodes, edges, engine, .. } = record;
        let names = [graph.clone(), grouped(*nodes), grouped(*edges), engine.clone()];
        table.row(names.into_iter().chain(figures(&[record])));
    }
    table
}

/// For each named list of pairs, the geometric means of the first's figures over the second's.
pub(super) fn ratio_table(heading: &str, rows: &[(&str, Vec<Pair>)]) -> Table {
    let mut table = table_of_figures([heading, "Graphs"]);
    for (name, pairs) in rows.iter().filter(|(_, pairs)| !pairs.is_empty()) {
        let cost =
            |of: fn(&Record) -> f64| geometric_mean(pairs.iter().map(|[a, b]| of(a) / of(b)));
        let costs = [cost(|record| record.seconds), cost(|record| record.peak_mb)];
        let ratios = costs.into_iter().chain(MEASURES.map(|measure| measure.ratio(pairs)));
        table.row([name.to_string(), grouped(pairs.len())].into_iter().chain(ratios.map(figure)));
    }
    table
}
