//! Reading: decode, choose a format, parse.

mod builder;
mod detect;
mod dot;
pub(crate) mod error;
mod foreign;
mod gexf;
pub(crate) mod gml;
pub(crate) mod graphml;
mod input;
pub(crate) mod json;
mod matrix_market;
mod metis;
mod pajek;
mod positions;
pub(crate) mod scan;
mod table;
mod unpack;
pub(crate) mod xml;
pub(crate) mod yed;

use builder::Builder;
pub use error::ReadError;
use error::{Parsed, fail};
pub use input::Input;
use input::Source;
pub use positions::{Positions, read_positions};
pub use table::numbers::{NumberColumn, Numbers, read_numbers};

use crate::{Document, Format};

/// What a reader would otherwise detect. Messages call each field by its flag in `fm3`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, whatever the name and content say.
    pub format: Option<Format>,
    /// An encoding label, such as `windows-1251`. A byte-order mark overrides it.
    pub encoding: Option<String>,
    /// The byte between a table's cells. A space stands for any run of spaces and tabs.
    pub delimiter: Option<u8>,
    /// Whether a table has a header.
    pub header: Option<bool>,
    /// Whether a table's `1,234` is a little more than one.
    pub decimal_comma: bool,
    /// The column of each edge's source: a name, or a number from 1.
    pub source: Option<String>,
    /// The column of each edge's target.
    pub target: Option<String>,
}

impl ReadOptions {
    fn names_ends(&self) -> bool {
        self.source.is_some() || self.target.is_some()
    }
}

/// Reads a graph in any [`Format`]. See [`Document::warnings`] for what was skipped.
///
/// # Errors
/// If the input is empty, malformed, cut short or past a limit.
pub fn read(input: Input, options: &ReadOptions) -> Result<Document, ReadError> {
    let source = input.decode(options.encoding.as_deref())?;
    read_source(&source, options).map_err(|fault| source.locate(fault))
}

/// Reads a table of edges with a table of nodes, which gives their order and attributes.
///
/// # Errors
/// As [`read`], or if `edges` is no table.
pub fn read_with_nodes(
    edges: Input,
    nodes: Input,
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    let edges = edges.decode(options.encoding.as_deref())?;
    let nodes = nodes.decode(options.encoding.as_deref())?;
    let format = known_format(&edges, options).unwrap_or(Format::Csv);
    if !is_table(format) {
        let cause = format!("--nodes goes with a table of edges, but this is {format}");
        return Err(ReadError { file: edges.name, line: None, cause });
    }
    let mut builder = start(&edges, format);
    nodes
        .warning
        .iter()
        .for_each(|warning| builder.warnings.note(format!("{}: {warning}", nodes.name)));
    table::read_nodes(&nodes.text, options, &mut builder).map_err(|fault| nodes.locate(fault))?;
    let parsed = table::read(&edges.text, options, &mut builder);
    parsed.and_then(|()| builder.finish(&edges.text)).map_err(|fault| edges.locate(fault))
}

fn is_table(format: Format) -> bool {
    matches!(format, Format::Csv | Format::Tsv | Format::EdgeList)
}

fn known_format(source: &Source, options: &ReadOptions) -> Option<Format> {
    let detected = || detect::by_content(&source.text).or(Format::from_path(&source.name));
    options.format.or_else(detected)
}

fn start(source: &Source, format: Format) -> Builder {
    let mut builder = Builder::default();
    builder.document.format = Some(format);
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

fn read_source(source: &Source, options: &ReadOptions) -> Parsed<Document> {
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
