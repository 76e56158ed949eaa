//! Packed data is unpacked. Other containers are named, so that the user knows what to do.

use std::io::{self, Read};

use ruzstd::decoding::StreamingDecoder;

use crate::{limits, memory};

/// Where a mark stands, the mark, and what it means.
const REFUSED: [(usize, &[u8], &str); 7] = [
    (0, b"\xd0\xcf\x11\xe0", "a workbook; save it as CSV"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive; unpack it first"),
    (0, b"\x04\x22\x4d\x18", "LZ4 data; unpack it first"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
];

/// A web server may have packed a packed file again.
const LAYERS: usize = 2;

/// Past so many bytes, and so many times the packed size, data is measured before it is kept.
const TRUSTED: (usize, usize) = (64 << 20, 20);

/// The largest dictionary of xz, in KiB. Its strongest preset has a quarter of that.
const XZ_MEMORY: u32 = 256 << 10;

#[derive(Clone, Copy)]
enum Packing {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
    Zip,
}

impl Packing {
    fn of(bytes: &[u8]) -> Option<(Self, &'static str)> {
        match bytes {
            [0x1f, 0x8b, ..] => Some((Self::Gzip, "gzip")),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                Some((Self::Zstd, "zstd"))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..]
            | [b'B', b'Z', b'h', _, 0x17, ..] => Some((Self::Bzip2, "bzip2")),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some((Self::Xz, "xz")),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some((Self::Zip, "zip")),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Unpacked {
    pub(super) bytes: Vec<u8>,
    /// The size of the file, less any zeros that pad it.
    pub(super) stored: usize,
    /// The name of the file in a zip archive.
    pub(super) name: Option<String>,
    pub(super) warning: Option<String>,
}

pub(super) fn unpack(bytes: Vec<u8>) -> Result<Unpacked, String> {
    let stored = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let mut file = Unpacked { bytes, stored, ..Unpacked::default() };
    for _ in 0..LAYERS {
        let Some((packing, name)) = Packing::of(&file.bytes) else { break };
        let packed = std::mem::take(&mut file.bytes);
        file.bytes = expand(packing, &packed, &mut file).map_err(|cause| match cause.kind() {
            REFUSAL => format!("the {name} data {cause}"),
            _ => format!("the {name} data is damaged or cut short: {cause}"),
        })?;
    }
    let has = |at: usize, mark| file.bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    match REFUSED.iter().find(|(at, mark, _)| has(*at, *mark)) {
        Some((.., what)) => Err(format!("this is {what}")),
        None => Ok(file),
    }
}

/// The kind of error for data that is sound, but not read. No decoder gives it.
const REFUSAL: io::ErrorKind = io::ErrorKind::QuotaExceeded;

fn refuse<T>(cause: impl Into<String>) -> io::Result<T> {
    Err(io::Error::new(REFUSAL, cause.into()))
}

/// Data that grows suspiciously is only counted at first, so that refusing it takes no memory.
fn expand(packing: Packing, packed: &[u8], file: &mut Unpacked) -> io::Result<Vec<u8>> {
    let limit = limits::unpacked(file.stored);
    let mut room = file.stored.saturating_mul(TRUSTED.1).max(TRUSTED.0);
    let (mut bytes, mut piece) = (Vec::new(), vec![0; 1 << 16]);
    loop {
        let mut total = 0;
        decode(packing, packed, file, &mut |stream| loop {
            let count = stream.read(&mut piece)?;
            total += count;
            if count == 0 {
                return Ok(());
            } else if total > limit {
                return refuse(format!("unpacks past the limit of {limit} bytes; unpack it first"));
            } else if total > room {
                bytes = Vec::new();
                continue;
            } else if total > bytes.capacity() {
                reserve(&mut bytes, count.max(total / 2))?;
            }
            bytes.extend_from_slice(&piece[..count]);
        })?;
        if total <= room {
            return Ok(bytes);
        }
        room = total;
        reserve(&mut bytes, total)?;
    }
}

fn reserve(bytes: &mut Vec<u8>, more: usize) -> io::Result<()> {
    memory::check_memory(more).or_else(|cause| refuse(format!("is too large: {cause}")))?;
    bytes.try_reserve_exact(more).or_else(|_| refuse("is too large for the memory"))
}

type Sink<'s> = &'s mut dyn FnMut(&mut dyn Read) -> io::Result<()>;

/// Gives `sink` each member in turn. Zeros may pad the end, as gzip itself allows.
fn decode(
    packing: Packing,
    mut packed: &[u8],
    file: &mut Unpacked,
    sink: Sink<'_>,
) -> io::Result<()> {
    while packed.iter().any(|&byte| byte != 0) {
        match packing {
            Packing::Gzip => sink(&mut flate2::bufread::GzDecoder::new(&mut packed))?,
            Packing::Bzip2 => sink(&mut bzip2::bufread::BzDecoder::new(&mut packed))?,
            Packing::Zstd => zstd_frame(&mut packed, sink)?,
            Packing::Xz => {
                return sink(&mut lzma_rust2::XzReader::new_mem_limit(packed, true, XZ_MEMORY));
            }
            Packing::Zip => return unzip(packed, file, sink),
        }
    }
    Ok(())
}

fn zstd_frame(packed: &mut &[u8], sink: Sink<'_>) -> io::Result<()> {
    if let [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ref rest @ ..] = **packed {
        let skipped = u32::from_le_bytes([a, b, c, d]) as usize;
        *packed = rest.get(skipped..).ok_or(io::ErrorKind::UnexpectedEof)?;
        return Ok(());
    }
    let mut frame = StreamingDecoder::new(packed).map_err(io::Error::other)?;
    sink(&mut frame)?;
    let stated = frame.decoder.get_checksum_from_data();
    if stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
        return Err(io::Error::other("the checksum differs"));
    }
    Ok(())
}

fn unzip(packed: &[u8], file: &mut Unpacked, sink: Sink<'_>) -> io::Result<()> {
    let archive = rawzip::ZipArchive::from_slice(packed).map_err(io::Error::other)?;
    let (mut entries, mut files, mut notes) = (archive.entries(), Vec::new(), Vec::new());
    while let Some(entry) = entries.next_entry().map_err(io::Error::other)? {
        let path = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
        if path == "[Content_Types].xml" || path == "mimetype" {
            return refuse("is a workbook or a document; save it as CSV");
        } else if ["readme", "license", "licence"].iter().any(|word| name.starts_with(word)) {
            notes.push(path);
        } else if !(name.is_empty() || name.starts_with('.')) {
            files.push((path, entry));
        }
    }
    let [(name, entry)] = &files[..] else {
        let names: Vec<_> = files.iter().take(5).map(|file| &file.0).collect();
        return refuse(format!("holds {} files, not one: {names:?}; unpack it first", files.len()));
    };
    file.name = Some(name.clone());
    file.warning =
        notes.first().map(|note| format!("{name:?} was read from the zip, and not {note:?}"));
    let content = archive.get_entry(entry.wayfinder()).map_err(io::Error::other)?;
    match entry.compression_method() {
        _ if entry.flags().is_encrypted() => refuse("is encrypted; unpack it first"),
        rawzip::CompressionMethod::STORE => sink(&mut content.verifying_reader(content.data())),
        rawzip::CompressionMethod::DEFLATE => sink(
            &mut content.verifying_reader(flate2::bufread::DeflateDecoder::new(content.data())),
        ),
        _ => refuse("is packed by another method than deflate; unpack it first"),
    }
}
