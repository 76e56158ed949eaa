//! Finds the edges in the columns of a table.

use std::hash::{BuildHasher, Hash};

use fm3_io::{Format, Input, ReadOptions};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::arrays::Pairs;
use crate::numbering::{Numbering, number};
use crate::texts::{Chunk, Texts};
use crate::worker::{pool, value_error};

/// The fields of a [`Numbering`].
type Numbered<'py> = (Pairs<'py, u32>, Bound<'py, PyArray1<u32>>);

fn numbered<K: Copy + Eq + Hash + Send + Sync>(
    py: Python<'_>,
    count: usize,
    listed: usize,
    threads: usize,
    id_at: impl Fn(usize) -> K + Send + Sync,
) -> PyResult<Numbered<'_>> {
    u32::try_from(count).map_err(|_| value_error("the table has too many rows"))?;
    let Numbering { ends, firsts } = pool(threads)?.install(|| number(count, listed, id_at));
    let shape = [ends.len() / 2, 2];
    Ok((PyArray1::from_vec(py, ends).reshape(shape)?, PyArray1::from_vec(py, firsts)))
}

/// See [`number`].
#[pyfunction]
pub(crate) fn number_integers<'py>(
    ids: PyReadonlyArray1<'py, i64>,
    listed: usize,
    threads: usize,
) -> PyResult<Numbered<'py>> {
    let (py, ids) = (ids.py(), ids.as_slice()?);
    // In halves, they need no padding beside a `u32`.
    let halves = |place: usize| (ids[place] as u32, (ids[place] >> 32) as u32);
    numbered(py, ids.len(), listed, threads, halves)
}

/// See [`number`]. `None` if an id is no text.
///
/// Comparing the texts would miss the cache twice for each. So 96 bits of randomly keyed hashes
/// stand for them, which confuse any two of n ids with a chance of n² / 2⁹⁷: 10⁻¹⁷ for a million.
#[pyfunction]
pub(crate) fn number_texts<'py>(
    py: Python<'py>,
    chunks: Vec<Chunk<'py>>,
    listed: usize,
    threads: usize,
) -> PyResult<Option<Numbered<'py>>> {
    let Some(texts) = Texts::new(py, &chunks) else { return Ok(None) };
    let hashers: [_; 2] = std::array::from_fn(|_| foldhash::quality::RandomState::default());
    let fingerprint = |place| {
        let text = texts.get(place);
        let (low, high) = (hashers[0].hash_one(text), hashers[1].hash_one(text));
        (low as u32, (low >> 32) as u32, high as u32)
    };
    numbered(py, texts.count, listed, threads, fingerprint).map(Some)
}

/// The columns that would hold the ends of the edges in a file with this header, unless the
/// reader would have to guess.
#[pyfunction]
pub(crate) fn end_columns(names: Vec<String>) -> Option<[usize; 2]> {
    // In one row whose cells name their columns, the reader's edge is the answer.
    let header: Vec<_> =
        names.iter().map(|name| name.replace(['\t', '\n', '\r', '"'], " ")).collect();
    let cells: Vec<_> = (0..names.len()).map(|column| format!("@{column}")).collect();
    let text = format!("{}\n{}\n", header.join("\t"), cells.join("\t"));
    let mut options = ReadOptions::default();
    (options.format, options.header) = (Some(Format::Tsv), Some(true));
    let input = Input::from_reader("header", text.as_bytes()).ok()?;
    let document = fm3_io::read(input, &options).ok()?;
    let column = |node: u32| cells.iter().position(|cell| *cell == document.id(node as usize));
    let &[[source, target]] = document.edges() else { return None };
    Some([column(source)?, column(target)?]).filter(|_| document.warnings().is_empty())
}
