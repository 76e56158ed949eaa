//! From bytes, however they were saved, to text with `\n` line ends.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rayon::prelude::*;

use super::error::{Fault, ReadError};
use super::scan::BLOCK;
use super::unpack::unpack;
use crate::memory::check_memory;

/// The bytes of a file, packed or not, with a name for messages and for its extension.
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    bytes: Vec<u8>,
}

/// A decoded [`Input`].
pub(crate) struct Source {
    pub(crate) name: String,
    /// The name whose extension counts: in a zip archive, that of the file in it.
    pub(crate) inner_name: String,
    pub(crate) text: String,
    /// The size of the file, packed or not.
    pub(crate) stored: usize,
    pub(crate) warnings: Vec<String>,
}

impl Source {
    pub(crate) fn locate(&self, fault: Fault) -> ReadError {
        fault.locate(&self.name, &self.text)
    }
}

fn error(file: &str, cause: impl ToString) -> ReadError {
    ReadError { file: file.to_owned(), line: None, cause: cause.to_string() }
}

/// Most of the time goes to the first touch of each page, so the threads share a large file.
fn load(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    #[cfg(unix)]
    {
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;
        let found = file.metadata()?;
        let size = usize::try_from(found.len()).unwrap_or(usize::MAX);
        if found.is_file() && size > BLOCK && file.stream_position()? == 0 {
            check_memory(size).map_err(io::Error::other)?;
            bytes = vec![0; size];
            let fill = |(index, block)| file.read_exact_at(block, (index * BLOCK) as u64);
            match bytes.par_chunks_mut(BLOCK).enumerate().try_for_each(fill) {
                Ok(()) => _ = file.seek(SeekFrom::Start(found.len()))?,
                // It holds less than it said. Any other error will come again.
                Err(_) => bytes = Vec::new(),
            }
        }
    }
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Input {
    /// Loads a file.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        let bytes = File::open(path).and_then(load).map_err(|cause| error(&name, cause))?;
        Ok(Self { name, bytes })
    }

    /// Loads a stream to its end.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn from_reader(name: &str, mut reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).map_err(|cause| error(name, cause))?;
        Ok(Self::from_bytes(name, bytes))
    }

    /// Takes bytes or text from memory.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), bytes: bytes.into() }
    }

    pub(crate) fn decode(self, label: Option<&str>) -> Result<Source, ReadError> {
        let Self { name, bytes } = self;
        let file = unpack(bytes).map_err(|cause| error(&name, cause))?;
        let given = label.map(|label| {
            encoding(label).ok_or_else(|| error(&name, format!("unknown encoding {label:?}")))
        });
        let (text, warning) =
            to_text(file.bytes, given.transpose()?).map_err(|c| error(&name, c))?;
        let inner_name = file.name.unwrap_or_else(|| name.clone());
        let warnings = file.warning.into_iter().chain(warning).collect();
        let is_plain = |block| memchr::memchr2(b'\r', 0, block).is_none();
        let is_plain = text.as_bytes().par_chunks(BLOCK).all(is_plain);
        let text = without_end_marks(text);
        let text = if is_plain { text } else { with_line_feeds(text) };
        let source = Source { name, inner_name, text, stored: file.stored, warnings };
        if source.text.trim_start().is_empty() {
            return Err(error(&source.name, "the file is empty"));
        }
        match (!is_plain).then(|| memchr::memchr(0, source.text.as_bytes())).flatten() {
            Some(at) => Err(source.locate(Fault::at(
                &source.text[at..],
                "a zero byte: this is no text file, or it needs --encoding",
            ))),
            None => Ok(source),
        }
    }
}

fn encoding(label: &str) -> Option<&'static Encoding> {
    let spellings = [label.to_owned(), label.replace(['-', '_'], "")];
    spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

/// UTF-16 without a mark shows by the zero halves of its ASCII letters.
fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |skip| bytes.iter().take(400).skip(skip).step_by(2).filter(|&&b| b == 0).count();
    let many = bytes.len().min(400) / 8;
    match (Encoding::for_bom(bytes), zeros(0) > many, zeros(1) > many) {
        (Some((encoding, _)), ..) => Some(encoding),
        (None, true, false) => Some(UTF_16BE),
        (None, false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// XML's `encoding` or DOT's `charset`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let key: &[u8] =
        if bytes.trim_ascii_start().starts_with(b"<?") { b"encoding" } else { b"charset" };
    let rest = &bytes[memchr::memmem::find(bytes, key)? + key.len()..];
    let mut words = rest.split(|byte| !byte.is_ascii_alphanumeric() && !b"-_".contains(byte));
    let label = std::str::from_utf8(words.find(|word| !word.is_empty())?).ok()?;
    encoding(label).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Valid UTF-8 wins over a declaration, since editors re-encode a file and leave that line alone.
fn to_text(
    bytes: Vec<u8>,
    given: Option<&'static Encoding>,
) -> Result<(String, Option<String>), String> {
    let marked = marked_encoding(&bytes);
    let stated = if Encoding::for_bom(&bytes).is_some() { marked } else { given.or(marked) };
    let bytes = match stated {
        Some(encoding) if encoding != UTF_8 => bytes,
        _ => match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, None)),
            Err(invalid) => invalid.into_bytes(),
        },
    };
    // No encoding takes more than three times the room in UTF-8.
    check_memory(bytes.len().saturating_mul(3))?;
    let known = stated.or_else(|| declared_encoding(&bytes));
    if known.is_none()
        && let Some(text) = mend(&bytes)
    {
        let warning = "the text is UTF-8 but for stray bytes, which were read as Windows-1252";
        return Ok((text, Some(warning.to_owned())));
    }
    let encoding = known.unwrap_or(WINDOWS_1252);
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
    let text = text.ok_or_else(|| {
        format!("the text is not valid {}; name its encoding with --encoding", encoding.name())
    })?;
    let guess = "the text is not UTF-8, so it was read as Windows-1252; --encoding names another";
    Ok((text.into_owned(), known.is_none().then(|| guess.to_owned())))
}

/// Text that is UTF-8 in most of its letters beyond ASCII, as when two files were joined.
fn mend(bytes: &[u8]) -> Option<String> {
    let (mut text, mut good, mut bad) = (String::new(), 0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        bad += chunk.invalid().len();
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    }
    (good > bad).then_some(text)
}

fn without_end_marks(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    text
}

fn with_line_feeds(text: String) -> String {
    let (mut bytes, mut start, mut kept) = (text.into_bytes(), 0, 0);
    while let Some(length) = memchr::memchr(b'\r', &bytes[start..]) {
        bytes.copy_within(start..start + length, kept);
        (start, kept) = (start + length + 1, kept + length);
        // Python's csv module writes \r\r\n on Windows.
        if !matches!(bytes[start..], [b'\n', ..] | [b'\r', b'\n', ..]) {
            bytes[kept] = b'\n';
            kept += 1;
        }
    }
    bytes.drain(kept..start);
    String::from_utf8(bytes).expect("only ASCII was changed")
}
