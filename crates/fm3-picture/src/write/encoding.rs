//! Bytes as the page and PDF carry them.

use base64::prelude::{BASE64_STANDARD, Engine};

/// Little-endian words in base64, which the page views as typed arrays.
pub(super) fn packed(words: impl Iterator<Item = [u8; 4]>) -> String {
    BASE64_STANDARD.encode(words.collect::<Vec<_>>().as_flattened())
}

pub(super) fn deflated(data: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(data, 3)
}
