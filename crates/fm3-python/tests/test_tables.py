import datetime
import decimal
import gc
import sys
import uuid

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import fm3

EDGES = np.random.default_rng(1).permutation(list(nx.gnm_random_graph(60, 150, 1).edges)).tolist()


class Stream:
    """Has the Arrow interface and nothing else."""

    def __init__(self, table):
        self.table = table

    def __arrow_c_stream__(self, requested_schema=None):
        return self.table.__arrow_c_stream__(requested_schema)


def ragged(columns):
    """In chunks that start inside their buffers."""
    table = pa.table(columns)
    return pa.concat_tables([table[:3], table[3:]])


KINDS = [pd.DataFrame, pl.DataFrame, ragged]


def as_dict(result):
    if isinstance(result, dict):
        return {node: np.atleast_1d(value).tolist() for node, value in result.items()}
    if isinstance(result, pd.DataFrame):
        return dict(zip(result.index.tolist(), result.to_numpy().tolist(), strict=True))
    rows = result.to_dicts() if isinstance(result, pl.DataFrame) else result.to_pylist()
    return {row.pop("id"): list(row.values()) for row in rows}


def assert_same(result, expected):
    assert list(as_dict(result).items()) == list(as_dict(expected).items())


def named(name):
    """The pairs, and the columns."""
    pairs = [(name(u), name(v)) for u, v in EDGES]
    return pairs, {"a": [u for u, _ in pairs], "b": [v for _, v in pairs]}


def text(node):
    """On both sides of the 12 bytes that fit into a view."""
    return "é" * (node % 9) + str(node or "")


NAMES = {
    "integer": lambda node: (node - 30) * 10**15,
    "text": text,
    "float": lambda node: node / 4,
    "whole": float,
    "bytes": lambda node: bytes([node, 255]),
    "date": lambda node: datetime.date(2000, 1, 1) + datetime.timedelta(node),
    "time": lambda node: datetime.datetime(2000, 1, 1, 0, node),
    "span": lambda node: datetime.timedelta(seconds=node),
    "decimal": lambda node: decimal.Decimal(node - 30) / 4,
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", NAMES)
def test_a_frame_is_laid_out_as_networkx_would_have_it(kind, name):
    pairs, columns = named(NAMES[name])
    frame = kind(columns)
    for call in fm3.layout, fm3.communities:
        result = call(frame)
        assert type(result) is type(frame)
        assert_same(result, call(nx.Graph(pairs)))


@pytest.mark.parametrize("name", NAMES)
def test_any_stream_is_read_without_pyarrow(name, monkeypatch):
    pairs, columns = named(NAMES[name])
    stream = Stream(ragged(columns))
    assert isinstance(fm3.layout(stream), pa.Table)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert_same(fm3.layout(stream), fm3.layout(nx.Graph(pairs)))


def test_a_stream_gives_its_nested_and_missing_values_and_its_memory_back(monkeypatch):
    gc.collect()
    before = pa.total_allocated_bytes()
    columns = {
        "flag": [True, None, False, True],
        "path": [["a"], ["b", "c"], None, []],
        "pair": pa.array([[1, 2], [3, 4], [5, 6], [7, 8]], pa.list_(pa.int8(), 2)),
        "code": pa.array(["x", None, "y", "x"]).dictionary_encode(),
        "view": pa.array(["a", "b" * 20, None, ""], pa.string_view()),
        "key": pa.array([b"ab", b"c\0", b"ef", None], pa.binary(2)),
        "nothing": pa.nulls(4),
    }
    table = pa.table(columns).slice(1)
    expected = table.to_pydict()
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    frame = fm3._frames.frame(Stream(table), "it")
    del columns, table
    assert pa.total_allocated_bytes() > before
    assert fm3._frames.attributes(frame.columns) == expected
    del frame
    assert pa.total_allocated_bytes() == before


def test_a_failing_stream_gives_its_cause(monkeypatch):
    def batches():
        yield pa.record_batch({"a": [1], "b": [2]})
        raise OSError("the disk is gone")

    reader = pa.RecordBatchReader.from_batches(pa.schema({"a": "int64", "b": "int64"}), batches())
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(ValueError, match="the disk is gone"):
        fm3.layout(reader)


def typed(kind, *types):
    def convert(columns):
        pairs = zip(columns.items(), types * (2 // len(types)), strict=True)
        column = {pd.DataFrame: pd.Series, pl.DataFrame: pl.Series, pa.table: pa.array}[kind]
        key = "type" if kind is pa.table else "dtype"
        return kind({name: column(values, **{key: of}) for (name, values), of in pairs})

    return convert


NATIVE = [
    *((text, typed(pd.DataFrame, t)) for t in [object, "string[python]", "string[pyarrow]"]),
    (text, typed(pd.DataFrame, "category")),
    (text, typed(pd.DataFrame, "category", object)),
    *((text, typed(pl.DataFrame, t)) for t in [pl.String, pl.Categorical]),
    *((text, typed(pa.table, t)) for t in [pa.large_string(), pa.string_view()]),
    (text, typed(pa.table, pa.dictionary(pa.int8(), pa.string()))),
    *((int, typed(pd.DataFrame, t)) for t in ["Int16", "category", "int32[pyarrow]", "u8"]),
    (int, typed(pd.DataFrame, "u1", float)),
    (int, typed(pl.DataFrame, pl.Int8, pl.UInt64)),
    (int, typed(pa.table, pa.int32(), pa.int64())),
]


@pytest.mark.parametrize(("name", "kind"), NATIVE)
def test_integers_and_strings_are_matched_natively_in_any_storage(name, kind, monkeypatch):
    monkeypatch.delattr("fm3._ids._first_places")
    pairs, columns = named(name)
    assert_same(fm3.layout(kind(columns)), fm3.layout(nx.Graph(pairs)))


@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize("distinct", [1, 300, 10**9])
def test_ids_are_numbered_as_pandas_numbers_them(threads, distinct):
    ends = np.random.default_rng(distinct).integers(distinct, size=(40_001, 2))
    codes, ids = pd.factorize(ends.ravel())
    for kind in int, str:
        view = fm3._graphs.view(pd.DataFrame(ends).astype(kind), threads=threads)
        assert np.array_equal(view.edges.ravel(), codes)
        assert view.nodes == list(map(kind, ids))


def test_ids_are_equal_as_in_python():
    key = uuid.UUID(int=1)
    pairs = [(1, "1"), ("1", (2, 3)), (1.0, key), ("\ud800", key), (2**70, 1)]
    expected = fm3.layout(nx.Graph(pairs))
    assert_same(fm3.layout(pairs), expected)
    assert_same(fm3.layout(pd.DataFrame(pairs)), expected)
    wrapped = pd.DataFrame({"a": np.array([2**64 - 1], "u8"), "b": [-1]})
    assert fm3.layout(wrapped).index.tolist() == [2**64 - 1, -1]
    points = pl.DataFrame({"a": [{"i": 0, "j": 1}], "b": [{"i": 1, "j": 1}]})
    assert fm3.layout(points)["id"].to_list() == [{"i": 0, "j": 1}, {"i": 1, "j": 1}]


def test_pairs_of_names_get_a_dict_and_pairs_of_numbers_an_array():
    pairs, _ = named(str)
    for given in pairs, np.array(pairs), np.array(pairs, object):
        assert_same(fm3.layout(given), fm3.layout(nx.Graph(pairs)))
    assert fm3.layout([(5, 9)]).shape == (10, 2)
    assert list(fm3.layout([(5, 9)], nodes=[9, 7, 5])) == [9, 7, 5]


@pytest.mark.parametrize("kind", KINDS)
def test_columns_are_weights_lengths_and_attributes(kind):
    pairs, columns = named(text)
    weights = [None if k % 7 == 0 else 1.0 + k % 3 for k in range(len(pairs))]
    edges = kind({"km": [w and 50 * w for w in weights], **columns, "weight": weights})
    ids = ["alone", *map(text, range(59, -1, -1))]
    nodes = {"team": [f"team {k % 2}" for k in range(61)], "id": ids, "side": [9.0] * 61}
    graph = nx.Graph()
    graph.add_nodes_from((ids[k], {"team": nodes["team"][k], "side": 9.0}) for k in range(61))
    for (u, v), weight in zip(pairs, weights, strict=True):
        graph.add_edge(u, v, **({"weight": weight, "km": 50 * weight} if weight else {}))
    table = {"source": "a", "target": "b", "nodes": kind(nodes)}
    for options in [
        {},
        {"weight": None, "length": "km"},
        {"weight": lambda row: row.get("km") or 1},
        {"size": "side", "group_by": "team"},
    ]:
        assert_same(fm3.layout(edges, **table, **options), fm3.layout(graph, **options))
    svg = fm3.draw(edges, **table, color_by="team", edge_width_by="km").svg()
    assert all(f">{word}<" in svg for word in ["team 1", "km", "alone"])


@pytest.mark.parametrize("kind", KINDS)
def test_results_go_back_in_by_id_in_any_order(kind):
    edges = kind(named(text)[1])
    pos, found = fm3.layout(edges), fm3.communities(edges)
    by_id = {node: value for node, (value,) in as_dict(found).items()}
    expected = fm3.draw(edges, as_dict(pos), color_by=by_id).svg()
    assert fm3.draw(edges, pos[::-1], color_by=found[::-1]).svg() == expected
    if kind is pd.DataFrame:
        assert fm3.draw(edges, pos, color_by=found["community"][::-1]).svg() == expected
    assert as_dict(fm3.layout(edges, pos=pos, fixed=["é1"]))["é1"] == as_dict(pos)["é1"]


@pytest.mark.parametrize(
    "names", ["weight To From", "kind src dst", "year node2 node1", "left right weight", "0 1 2"]
)
def test_the_ends_are_those_that_the_program_finds(names, tmp_path, recwarn):
    frame = pd.DataFrame(np.arange(1, 13).reshape(4, 3), columns=names.split())
    frame.to_csv(tmp_path / "edges.csv", index=False)
    ids = fm3.read(tmp_path / "edges.csv", header=True).nodes
    doubts = len(recwarn)
    assert fm3.layout(frame).index.tolist() == list(map(int, ids))
    assert len(recwarn) == 2 * doubts


def test_a_direction_and_one_named_end():
    frame = pl.LazyFrame({"boss": ["a", "b"], "worker": ["b", "c"]})
    pos = fm3.layout(frame, source="worker", directed=True, direction="auto", size=20)
    assert pos.sort("y")["id"].to_list() == ["a", "b", "c"]


@pytest.mark.parametrize("kind", KINDS)
def test_nodes_may_be_any_sequence_and_edges_may_be_none(kind):
    edges = kind({"a": ["x"], "b": ["y"]})
    ids = ["z", "y", "x"]
    indexed = pd.DataFrame({"age": [1, 2, 3]}, ids)
    for nodes in ids, np.array(ids), pd.Index(ids), pl.Series(ids), pa.array(ids), indexed:
        assert list(as_dict(fm3.layout(edges, nodes=nodes))) == ids
    with pytest.warns(UserWarning, match="nodes lacks 1 ids of the edges, such as 'x'") as caught:
        assert list(as_dict(fm3.layout(edges, nodes=ids[:2]))) == ids
    assert caught[0].filename == __file__
    assert len(fm3.layout(edges[:0])) == len(fm3.communities(kind({"a": [], "b": []}))) == 0
    assert list(as_dict(fm3.layout(edges[:0], nodes=ids))) == ids


@pytest.mark.parametrize(
    "kind", [*KINDS, typed(pd.DataFrame, object), typed(pd.DataFrame, "category")]
)
@pytest.mark.parametrize("name", ["integer", "text", "float", "date"])
def test_a_null_id_is_an_error(kind, name):
    _, columns = named(NAMES[name])
    columns["b"][5] = None
    with pytest.raises(ValueError, match="the column 'b' has no id in row 5"):
        fm3.layout(kind(columns))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"source": "from"}, ValueError, "no column 'from'; it has 'a', 'b'"),
        ({"source": "a", "target": "a"}, ValueError, "both 'a'"),
        ({"weight": "weight"}, ValueError, "no column 'weight'"),
        ({"length": "a"}, ValueError, "length must hold numbers"),
        ({"group_by": "team"}, ValueError, "nodes has no column 'team'"),
        ({"nodes": ["x", "y", "x"]}, ValueError, "the id 'x' twice"),
        ({"nodes": ["x", np.nan]}, ValueError, "nodes has no id in row 1"),
        ({"nodes": [{"x"}]}, TypeError, "cannot be an id"),
        ({"nodes": "nodes.csv"}, TypeError, "nodes must be a frame"),
        ({"node_count": 9}, TypeError, "node_count"),
        ({"pos": pd.DataFrame({"id": [1], "x": [0], "y": [0]})}, ValueError, "none of the graph's"),
    ],
)
def test_bad_options_name_their_cause(kind, options, error, cause):
    with pytest.raises(error, match=cause):
        fm3.layout(kind({"a": ["x"], "b": ["y"]}), **options)


@pytest.mark.parametrize(
    ("table", "error", "cause"),
    [
        (pd.DataFrame({"a": [1]}), ValueError, "needs two columns"),
        (pd.DataFrame([[1, 2]], columns=["a", "a"]), ValueError, "two columns named 'a'"),
        (pl.DataFrame({"a": [1], "b": ["x"]}), TypeError, "int and str"),
        (pa.table({"a": [1], "b": ["x"]}), TypeError, "int and str"),
        (pl.DataFrame({"a": [1.5], "b": [np.nan]}), ValueError, "'b' has no id in row 0"),
        (pl.Series([1, 2]), TypeError, "not Series"),
        (["ab", "cd"], ValueError, "edge 0 is 'ab', which is no pair"),
        ([("a", "b"), ("c", None)], ValueError, "no id in row 1"),
    ],
)
def test_a_bad_table_names_its_cause(table, error, cause):
    with pytest.raises(error, match=cause):
        fm3.layout(table)


def test_na_in_a_series_is_a_missing_value():
    edges, values = [(0, 1), (1, 2)], pd.Series([1, None, 2], dtype="Int64")
    assert list(fm3.layout(edges, group_by=values, return_boxes=True)[1]) == [1, 2]
    assert fm3.draw(edges, size_by=values).svg() == fm3.draw(edges, size_by=[1, None, 2]).svg()
