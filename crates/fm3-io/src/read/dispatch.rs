//! Chooses a reader, and tries another if the name misleads.

use super::builder::Builder;
use super::error::{Parsed, fail};
use super::input::Source;
use super::{
    ReadOptions, detect, dot, foreign, gexf, gml, graphml, json, matrix_market, metis, pajek,
    simple, table,
};
use crate::format::without_packing;
use crate::{Document, Format};

pub(super) fn known_format(source: &Source, options: &ReadOptions) -> Option<Format> {
    let detected = || detect::by_content(&source.text).or(Format::from_path(&source.inner_name));
    options.format.or_else(detected)
}

pub(super) fn start(source: &Source, format: Format) -> Builder {
    let mut builder = Builder::default();
    builder.stored = source.stored;
    builder.document.format = Some(format);
    if format == Format::Dot {
        builder.document.vocabulary = fm3_document::Vocabulary::Graphviz;
    }
    source.warnings.iter().for_each(|warning| builder.warnings.note(warning));
    builder
}

/// Reads `source` as `format`, and leaves the document unfinished.
pub(super) fn build(source: &Source, format: Format, options: &ReadOptions) -> Parsed<Builder> {
    let (text, mut builder) = (&*source.text, start(source, format));
    match format {
        Format::Metis => {
            let is_chaco = without_packing(&source.inner_name.to_lowercase()).ends_with(".chaco");
            metis::read(text, is_chaco, &mut builder)
        }
        Format::Csv | Format::Tsv | Format::EdgeList => table::read(text, options, &mut builder),
        Format::GraphMl => graphml::read(text, &mut builder),
        Format::Dot => dot::read(text, &mut builder),
        Format::Gml => gml::read(text, &mut builder),
        Format::Gexf => gexf::read(text, &mut builder),
        Format::Pajek => pajek::read(text, &mut builder),
        Format::Json => json::read(text, &mut builder),
        Format::MatrixMarket => matrix_market::read(text, options.two_mode, &mut builder),
        Format::Gfa => simple::gfa::read(text, &mut builder),
        Format::AdjacencyList => simple::adjacency::read(text, options, &mut builder),
        Format::Sif => simple::sif::read(text, &mut builder),
        Format::Tgf => simple::tgf::read(text, &mut builder),
        Format::Gdf => simple::gdf::read(text, &mut builder),
        Format::Lgl => simple::lgl::read(text, &mut builder),
        Format::Dimacs => simple::dimacs::read(text, &mut builder),
    }?;
    if options.names_ends() && !format.is_table() {
        builder
            .warnings
            .note(format!("--source and --target are for tables, but this is {format}"));
    }
    if options.two_mode && !format.is_table() && format != Format::MatrixMarket {
        builder
            .warnings
            .note(format!("--two-mode is for tables and matrices, but this is {format}"));
    }
    options.directed.inspect(|&directed| builder.direct(directed));
    Ok(builder)
}

pub(super) fn read_source(source: &Source, options: &ReadOptions) -> Parsed<Document> {
    let text = &*source.text;
    let parse = |format| build(source, format, options)?.finish(text);
    let named = Format::from_path(&source.inner_name);
    let found = detect::by_content(text);
    if options.format.or(found).is_none()
        && let Some(what) = foreign::describe(&source.inner_name, text)
    {
        fail!(text, "this looks like {what}, which is not read; --from names another format");
    }
    let mut document = match (options.format, found, named) {
        (Some(format), ..) => return parse(format),
        (_, Some(format), _) => parse(format)?,
        (_, _, Some(format)) if format.is_simple() => parse(format)?,
        (_, _, Some(format)) if format.is_table() => {
            parse(format).or_else(|fault| parse(Format::Metis).map_err(|_| fault))?
        }
        (_, _, Some(format)) => {
            parse(format).or_else(|fault| misnamed(text, parse).ok_or(fault))?
        }
        (_, _, None) if options.two_mode => parse(Format::EdgeList)?,
        (_, _, None) => unnamed(text, parse)?,
    };
    if let (Some(named), Some(found)) = (named, document.format)
        && named != found
        && !(named.is_table() && found.is_table())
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
