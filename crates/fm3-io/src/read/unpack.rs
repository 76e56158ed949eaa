//! Gzip is unpacked. Other containers are named, so that the user knows what to do.

use std::io::Read;

use flate2::bufread::GzDecoder;

use crate::limits;

const GZIP: &[u8] = &[0x1f, 0x8b];

/// Where a mark stands, the mark, and what it means.
const REFUSED: [(usize, &[u8], &str); 9] = [
    (0, b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"),
    (0, b"\xd0\xcf\x11\xe0", "a workbook; save it as CSV"),
    (0, b"\xfd7zXZ\0", "xz data; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "zstd data; unpack it first"),
    (4, b"1AY&SY", "bzip2 data; unpack it first"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
];

pub(super) fn unpack(mut bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    let limit = limits::unpacked(bytes.len());
    // A web server may have packed a packed file again.
    for _ in 0..2 {
        if bytes.starts_with(GZIP) {
            bytes = gunzip(&bytes, limit)?;
        }
    }
    let has = |at: usize, mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    match REFUSED.iter().find(|(at, mark, _)| has(*at, *mark)) {
        Some((.., what)) => Err(format!("this is {what}")),
        None => Ok(bytes),
    }
}

/// Reads every member. Zeros may pad the end, as gzip itself allows.
fn gunzip(mut packed: &[u8], limit: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::with_capacity(limit.min(packed.len() * 4));
    while packed.iter().any(|&byte| byte != 0) {
        let mut member = GzDecoder::new(&mut packed).take((limit - bytes.len()) as u64);
        let read = member.read_to_end(&mut bytes);
        read.map_err(|cause| format!("the gzip data is damaged or cut short: {cause}"))?;
        if bytes.len() == limit {
            return Err(format!(
                "the gzip data unpacks past the limit of {limit} bytes; unpack it first"
            ));
        }
    }
    Ok(bytes)
}
