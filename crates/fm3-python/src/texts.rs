//! Columns of texts, read where they lie. The GIL is held, so that none changes meanwhile.

use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

type Bytes<'py> = PyReadonlyArray1<'py, u8>;

/// The named tuples of `fm3._texts`.
#[derive(FromPyObject)]
pub(crate) enum Chunk<'py> {
    Offsets { offsets: PyReadonlyArray1<'py, i64>, data: Bytes<'py> },
    Views { views: Bytes<'py>, buffers: Vec<Bytes<'py>> },
    Objects { objects: PyReadonlyArray1<'py, Py<PyAny>> },
    Coded { codes: PyReadonlyArray1<'py, i64>, dictionary: Vec<Chunk<'py>> },
}

/// A [`Chunk`] that any thread can read.
enum Piece<'a> {
    Offsets(&'a [i64], &'a [u8]),
    Views(&'a [[u8; 16]], Vec<&'a [u8]>),
    Listed(Vec<&'a str>),
    Coded(&'a [i64], Texts<'a>),
}

/// Chunks end to end.
pub(crate) struct Texts<'a> {
    /// Each with the place of its first text.
    pieces: Vec<(usize, Piece<'a>)>,
    pub(crate) count: usize,
}

impl<'a> Texts<'a> {
    /// `None` if an object turns out to be no text.
    pub(crate) fn new(py: Python<'a>, chunks: &'a [Chunk<'_>]) -> Option<Self> {
        let (mut pieces, mut count) = (Vec::new(), 0);
        for chunk in chunks {
            let (length, piece) = match chunk {
                Chunk::Offsets { offsets, data } => {
                    let offsets = offsets.as_slice().ok()?;
                    (offsets.len() - 1, Piece::Offsets(offsets, data.as_slice().ok()?))
                }
                Chunk::Views { views, buffers } => {
                    let views = views.as_slice().ok()?.as_chunks().0;
                    let buffers = buffers.iter().map(|buffer| buffer.as_slice().ok());
                    (views.len(), Piece::Views(views, buffers.collect::<Option<_>>()?))
                }
                Chunk::Objects { objects } => {
                    let objects = objects.as_slice().ok()?;
                    let mut texts = Vec::with_capacity(objects.len());
                    for object in objects {
                        texts.push(object.bind(py).cast::<PyString>().ok()?.to_str().ok()?);
                    }
                    (texts.len(), Piece::Listed(texts))
                }
                Chunk::Coded { codes, dictionary } => {
                    let codes = codes.as_slice().ok()?;
                    (codes.len(), Piece::Coded(codes, Self::new(py, dictionary)?))
                }
            };
            pieces.push((count, piece));
            count += length;
        }
        Some(Self { pieces, count })
    }

    /// The place of a null in Arrow's buffers may point anywhere, and then gives no bytes.
    pub(crate) fn get(&self, place: usize) -> &'a [u8] {
        let (start, piece) = &self.pieces[self.pieces.partition_point(|p| p.0 <= place) - 1];
        let row = place - start;
        let text = match piece {
            Piece::Offsets(offsets, data) => {
                data.get(offsets[row] as usize..offsets[row + 1] as usize)
            }
            Piece::Views(views, buffers) => viewed(&views[row], buffers),
            Piece::Listed(texts) => Some(texts[row].as_bytes()),
            Piece::Coded(codes, entries) => {
                let code = codes[row] as usize;
                (code < entries.count).then(|| entries.get(code))
            }
        };
        text.unwrap_or_default()
    }
}

/// Arrow's view is a length, and then up to 12 bytes or else a prefix, a buffer and an offset.
fn viewed<'a>(view: &'a [u8; 16], buffers: &[&'a [u8]]) -> Option<&'a [u8]> {
    let word = |index: usize| u32::from_ne_bytes(view.as_chunks().0[index]) as usize;
    match word(0) {
        length @ ..=12 => Some(&view[4..4 + length]),
        length => buffers.get(word(2))?.get(word(3)..)?.get(..length),
    }
}

/// The bytes of each text in one of Arrow's chunks.
#[pyfunction]
pub(crate) fn text_bytes<'py>(py: Python<'py>, chunk: Chunk<'py>) -> Vec<Bound<'py, PyBytes>> {
    let chunks = [chunk];
    let Some(texts) = Texts::new(py, &chunks) else { return Vec::new() };
    (0..texts.count).map(|place| PyBytes::new(py, texts.get(place))).collect()
}
