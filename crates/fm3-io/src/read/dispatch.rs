//! Chooses a reader, and tries another if the name misleads.

use super::builder::Builder;
use super::error::{Parsed, fail};
use super::input::Source;
use super::{
    ReadOptions, detect, dot, foreign, gexf, gml, graphml, json, matrix_market, metis, pajek, table,
};
use crate::{Document, Format};

pub(super) fn is_table(format: Format) -> bool {
    matches!(format, Format::Csv | Format::Tsv | Format::EdgeList)
}

pub(super) fn known_format(source: &Source, options: &ReadOptions) -> Option<Format> {
    let detected = || detect::by_content(&source.text).or(Format::from_path(&source.name));
    options.format.or_else(detected)
}

pub(super) fn start(source: &Source, format: Format) -> Builder {
    let mut builder = Builder::default();
    builder.document.format = Some(format);
    if format == Format::Dot {
        builder.document.vocabulary = fm3_document::Vocabulary::Graphviz;
    }
    source.warning.iter().for_each(|warning| builder.warnings.note(warning));
    builder
}

fn parse(source: &Source, format: Format, options: &ReadOptions) -> Parsed<Document> {
    let (text, mut builder) = (&*source.text, start(source, format));
    match format {
        Format::Metis => metis::read(text, &mut builder),
        Format::Csv | Format::Tsv | Format::EdgeList => table::read(text, options, &mut builder),
        Format::GraphMl => graphml::read(text, &mut builder),
        Format::Dot => dot::read(text, &mut builder),
        Format::Gml => gml::read(text, &mut builder),
        Format::Gexf => gexf::read(text, &mut builder),
        Format::Pajek => pajek::read(text, &mut builder),
        Format::Json => json::read(text, &mut builder),
        Format::MatrixMarket => matrix_market::read(text, &mut builder),
    }?;
    if options.names_ends() && !is_table(format) {
        builder
            .warnings
            .note(format!("--source and --target are for tables, but this is {format}"));
    }
    builder.finish(text)
}

pub(super) fn read_source(source: &Source, options: &ReadOptions) -> Parsed<Document> {
    let text = &*source.text;
    let parse = |format| parse(source, format, options);
    let named = Format::from_path(&source.name);
    let found = detect::by_content(text);
    if options.format.or(found).is_none()
        && let Some(what) = foreign::describe(&source.name, text)
    {
        fail!(text, "this looks like {what}, which is not read; --from names another format");
    }
    let mut document = match (options.format, found, named) {
        (Some(format), ..) => return parse(format),
        (_, Some(format), _) => parse(format)?,
        (_, _, Some(format)) if is_table(format) => {
            parse(format).or_else(|fault| parse(Format::Metis).map_err(|_| fault))?
        }
        (_, _, Some(format)) => {
            parse(format).or_else(|fault| misnamed(text, parse).ok_or(fault))?
        }
        (_, _, None) => unnamed(text, parse)?,
    };
    if let (Some(named), Some(found)) = (named, document.format)
        && named != found
        && !(is_table(named) && is_table(found))
    {
        document.warnings.insert(0, format!("named as {named}, but read as {found}; see --from"));
    }
    Ok(document)
}

/// A file that is not what its extension says, if it is beyond doubt METIS or a table.
fn misnamed(text: &str, parse: impl Fn(Format) -> Parsed<Document>) -> Option<Document> {
    let start = text[..text.floor_char_boundary(200)].to_lowercase();
    let header = start.lines().next().unwrap_or_default();
    let has_header =
        header.contains("source") && header.contains("target") && !header.contains(['<', '[', '{']);
    let is_numeric = header.starts_with(|first: char| first.is_ascii_digit() || first == '#');
    let is_edges = has_header || is_numeric && detect::is_plain_edge_list(text);
    parse(if is_edges { Format::EdgeList } else { Format::Metis }).ok()
}

/// METIS checks itself so strictly that an edge list passes only by design.
fn unnamed(text: &str, parse: impl Fn(Format) -> Parsed<Document>) -> Parsed<Document> {
    match parse(Format::Metis) {
        Ok(mut document) if document.edge_count() > 0 || text.lines().count() > 1 => {
            if text.lines().all(|line| line.split_ascii_whitespace().count() == 2) {
                document.warnings.push("read as metis; --from edgelist would also fit".to_owned());
            }
            Ok(document)
        }
        _ => parse(Format::EdgeList),
    }
}
