//! Where results go. Outputs are checked before any work, and files are replaced in one step.

use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use flate2::Compression;
use flate2::write::GzEncoder;
use fm3_io::{Document, Format, JsonDialect, WriteOptions};

use crate::report::warn_about;
use crate::temporary::Temporary;

// (A doc comment here would replace the command's own.)
#[derive(Debug, Args)]
pub(crate) struct OutputArgs {
    /// Where to write; may be repeated. The extension gives the format, and .gz compresses
    /// [default: `-`, standard output]
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
    /// The output format, whatever the extension says
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
    /// The form of JSON: `edges` is for NetworkX from 3.6 [default: as it was read, or else links]
    #[arg(long, value_name = "NAME", value_parser = dialect_parser())]
    json_dialect: Option<JsonDialect>,
}

fn dialect_parser() -> impl TypedValueParser<Value = JsonDialect> {
    PossibleValuesParser::new(JsonDialect::ALL.iter().map(|dialect| dialect.name()))
        .try_map(|name| JsonDialect::from_name(&name).ok_or("no such dialect"))
}

impl OutputArgs {
    /// Checks each output and finds its format: `parse` gets `--to`, or else the lower-case
    /// extension, or `default` for a stream without one. `known` lists the formats for a message.
    pub(crate) fn resolve<F>(
        &self,
        default: &str,
        known: &str,
        parse: impl Fn(&str) -> Option<F>,
    ) -> Result<Vec<(Output, F)>> {
        let standard = [PathBuf::from("-")];
        let paths = if self.outputs.is_empty() { &standard[..] } else { &self.outputs };
        let resolve = |path: &PathBuf| {
            let output = Output { json_dialect: self.json_dialect, ..Output::new(path)? };
            let is_stream = !matches!(output.target, Target::File(_));
            let given = self.to.as_ref().map(|name| name.to_lowercase()).or(output.extension());
            let Some(name) = given.or(is_stream.then(|| default.to_owned())) else {
                bail!("{output}: no extension gives the format; use --to with one of {known}");
            };
            let format = parse(&name).with_context(|| {
                format!("{output}: cannot write the format `{name}`; use one of {known}")
            })?;
            Ok((output, format))
        };
        paths.iter().map(resolve).collect()
    }

    /// [`OutputArgs::resolve`] for graph files.
    pub(crate) fn graphs(&self, default: Format) -> Result<Vec<(Output, Format)>> {
        self.resolve(default.name(), GRAPH_FORMATS, graph_format)
    }
}

pub(crate) const GRAPH_FORMATS: &str =
    "csv, tsv, graphml, dot, gml, gexf, json, pajek, metis, mtx, edgelist";

pub(crate) fn graph_format(name: &str) -> Option<Format> {
    Format::from_name(name).filter(|format| format.is_writable())
}

/// A checked place to write to, whatever the format.
#[derive(Clone, Debug)]
pub(crate) struct Output {
    path: PathBuf,
    target: Target,
    json_dialect: Option<JsonDialect>,
}

#[derive(Clone, Debug)]
enum Target {
    Standard,
    /// A device, pipe or open descriptor, which cannot be replaced.
    Stream,
    /// A regular file, with links followed.
    File(PathBuf),
}

/// Follows links, even to a file that does not exist yet.
fn find_target(path: &Path) -> Result<Target> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..40 {
        if path == Path::new("/dev/stdout") {
            return Ok(Target::Standard);
        } else if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            path.metadata()?;
            return Ok(Target::Stream);
        }
        let Ok(link) = path.read_link() else { return check_file(path) };
        path.pop();
        path.push(link);
    }
    bail!("too many levels of symbolic links")
}

fn check_file(path: PathBuf) -> Result<Target> {
    match path.metadata() {
        Ok(found) if found.is_dir() => bail!("it is a folder"),
        Ok(found) if !found.is_file() => return Ok(Target::Stream),
        Ok(found) => ensure!(!found.permissions().readonly(), "the file is read-only"),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
        Err(_) => {}
    }
    let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    ensure!(!is_folder && path.parent().is_some_and(Path::is_dir), "its folder does not exist");
    Temporary::beside(&path).context("cannot write in its folder")?;
    Ok(Target::File(path))
}

impl Output {
    pub(crate) fn standard() -> Self {
        Self { path: "-".into(), target: Target::Standard, json_dialect: None }
    }

    /// Checks that `path` can be written. `-` is standard output.
    pub(crate) fn new(path: &Path) -> Result<Self> {
        if path == "-" {
            return Ok(Self::standard());
        }
        let target = find_target(path).with_context(|| path.display().to_string())?;
        Ok(Self { path: path.to_owned(), target, json_dialect: None })
    }

    /// Refuses to replace the input at `path`, which holds `what`.
    pub(crate) fn spare(&self, path: Option<&Path>, what: &str) -> Result<()> {
        let (Target::File(own), Some(path)) = (&self.target, path) else { return Ok(()) };
        // A shell may have opened the file as standard input.
        let path = if path == "-" { Path::new("/dev/stdin") } else { path };
        let is_input =
            own.canonicalize().is_ok_and(|own| path.canonicalize().is_ok_and(|other| own == other));
        ensure!(!is_input, "{self}: this would replace {what} in it; name another file");
        Ok(())
    }

    pub(crate) fn is_same_file(&self, other: &Self) -> bool {
        let place = |output: &Self| match &output.target {
            Target::File(path) => Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)),
            _ => None,
        };
        place(self).is_some_and(|own| Some(own) == place(other))
    }

    fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// The lower-case extension, looking past `.gz`.
    pub(crate) fn extension(&self) -> Option<String> {
        let name = self.file_name();
        Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
    }

    /// Gives `fill` a buffered stream. A file changes only if all goes well. A reader that closes
    /// its pipe has all that it wants, so that is no error.
    pub(crate) fn write(&self, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let result = match &self.target {
            Target::Standard => self.send(io::stdout(), fill),
            Target::Stream => (File::options().append(true).open(&self.path).map_err(Into::into))
                .and_then(|stream| self.send(stream, fill)),
            Target::File(path) => {
                Temporary::beside(path).map_err(Into::into).and_then(|temporary| {
                    self.send(&temporary.file, fill)?;
                    Ok(temporary.commit(path)?)
                })
            }
        };
        result.with_context(|| self.to_string())
    }

    /// Writes a graph file, and prints what its format cannot hold.
    pub(crate) fn write_graph(
        &self,
        document: &Document,
        format: Format,
        positions: Option<&[[f64; 2]]>,
    ) -> Result<()> {
        self.write_graph_with_boxes(document, format, positions, &[])
    }

    /// The same, with a box for each group.
    pub(crate) fn write_graph_with_boxes(
        &self,
        document: &Document,
        format: Format,
        positions: Option<&[[f64; 2]]>,
        boxes: &[[[f64; 2]; 2]],
    ) -> Result<()> {
        let mut options = WriteOptions::default();
        (options.positions, options.boxes) = (positions, boxes);
        options.json_dialect = self.json_dialect;
        self.write(|out| {
            warn_about(self, &fm3_io::write_with(document, format, &options, out)?);
            Ok(())
        })
    }

    fn send(
        &self,
        stream: impl Write,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let mut pipe = Pipe { stream, is_closed: false };
        let name = self.file_name();
        let result = if name.ends_with(".gz") || name.ends_with(".graphmlz") {
            let mut packer = GzEncoder::new(&mut pipe, Compression::new(4));
            buffer(&mut packer, fill).and_then(|()| Ok(packer.finish()?.flush()?))
        } else {
            buffer(&mut pipe, fill)
        };
        if pipe.is_closed { Ok(()) } else { result }
    }
}

fn buffer(stream: impl Write, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut buffered = BufWriter::with_capacity(1 << 16, stream);
    fill(&mut buffered)?;
    Ok(buffered.flush()?)
}

impl fmt::Display for Output {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.target {
            Target::Standard => formatter.write_str("standard output"),
            _ => self.path.display().fmt(formatter),
        }
    }
}

/// Notes a closed pipe, however the writer above wraps the error.
struct Pipe<W> {
    stream: W,
    is_closed: bool,
}

impl<W> Pipe<W> {
    fn note<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.is_closed |= error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl<W: Write> Write for Pipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.stream.write(bytes);
        self.note(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.stream.flush();
        self.note(result)
    }
}
