import io

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.sparse

import fm3


def as_array(pos):
    return np.array(list(pos.values()))


def lengths(pos, edges):
    return np.array([np.linalg.norm(pos[u] - pos[v]) for u, v in edges])


@pytest.fixture
def grid():
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12))


def test_a_grid_unfolds_within_the_scale(grid):
    pos = fm3.layout(grid, scale=3, center=(10, -5))
    points = as_array(pos) - (10, -5)
    assert np.abs(points).max() == pytest.approx(3)
    assert np.allclose(points.mean(axis=0), 0)
    assert lengths(pos, [(0, 143), (11, 132)]).min() > 10 * lengths(pos, grid.edges).mean()
    assert np.abs(as_array(fm3.layout(grid))).max() == 1


@pytest.mark.parametrize("weight", [None, "weight"])
def test_every_library_gets_the_same_positions(grid, weight):
    edges, weights = list(grid.edges), [1.0 + k % 3 for k in range(len(grid.edges))]
    nx.set_edge_attributes(grid, dict(zip(edges, weights, strict=True)), "weight")
    gapped = rustworkx.PyGraph()
    gapped.add_nodes_from(range(145))
    gapped.add_edges_from([(u + 1, v + 1, data) for u, v, data in grid.edges(data=True)])
    gapped.remove_node(0)
    matrix = nx.to_scipy_sparse_array(grid)
    expected = as_array(fm3.layout(grid, weight=weight))
    for graph in [
        igraph.Graph(edges, edge_attrs={"weight": weights}),
        gapped,
        matrix,
        scipy.sparse.csc_matrix(scipy.sparse.triu(matrix)),
    ]:
        assert np.array_equal(fm3.layout(graph, weight=weight), expected)
    for array in [edges, np.asfortranarray(edges, np.int16), np.array(edges, float)]:
        assert np.array_equal(fm3.layout(array, weight=weight and weights), expected)
    for graph in [nx.MultiGraph(grid), grid.subgraph(grid)]:
        assert np.array_equal(as_array(fm3.layout(graph, weight=weight)), expected)


def test_the_program_gives_the_same_positions(grid, tmp_path, program):
    nx.write_graphml(grid, tmp_path / "grid.graphml")
    table = program("layout", tmp_path / "grid.graphml", "--seed=7")
    written = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1)[:, 1:]
    assert np.array_equal(as_array(fm3.layout(grid, seed=7, scale=None, weight=None)), written)


def test_only_the_seed_changes_the_positions(grid):
    first = as_array(fm3.layout(grid, threads=1))
    assert np.array_equal(as_array(fm3.layout(grid, threads=3)), first)
    for seed in [2, None, np.random.default_rng(1), np.random.RandomState(1)]:
        assert not np.array_equal(as_array(fm3.layout(grid, seed=seed)), first)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_nodes_are_any_hashables(kind):
    graph = kind([(1, "1"), ("1", (2, 3)), ("1", (2, 3)), (1, 1)])
    graph.add_node(frozenset())
    pos = fm3.layout(graph)
    assert list(pos) == list(graph)
    assert len(np.unique(as_array(pos), axis=0)) == 4


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
@pytest.mark.parametrize("loops", [0, 1, 2])
def test_edges_come_in_the_order_of_networkx(kind, loops):
    graph = kind(
        np.random.default_rng(1).permutation(list(nx.gnm_random_graph(40, 90, 1).edges)).tolist()
    )
    graph.add_edges_from((node, node) for node in range(loops))
    view = fm3._graphs.view(graph)
    assert [(view.nodes[u], view.nodes[v]) for u, v in view.edges] == list(graph.edges())


def test_tiny_graphs():
    assert fm3.layout(nx.Graph()) == {}
    assert fm3.layout(nx.path_graph(1), center=(1, 2))[0].tolist() == [1, 2]
    for empty in [[], igraph.Graph(), rustworkx.PyDiGraph(), scipy.sparse.csr_array((0, 0))]:
        assert fm3.layout(empty).shape == (0, 2)
    assert fm3.layout([(0, 1)], node_count=5).shape == (5, 2)
    assert fm3.layout([("0", "1")], node_count=5).shape == (5, 2)


def test_fixed_nodes_stay_and_set_the_units(grid):
    corners = {0: (0.1, 0.1), 143: (0.9, 0.9)}
    pos = fm3.layout(grid, pos=corners, fixed=corners, scale=50, center=(9, 9))
    assert all(tuple(pos[node]) == corners[node] for node in corners)
    assert np.abs(as_array(pos)).max() < 2


def test_a_drawing_resumes_from_its_positions(grid):
    first = fm3.layout(grid)
    again = fm3.layout(grid, pos=first, seed=5)
    assert np.abs(as_array(again) - as_array(first)).max() < 0.2


def test_weights_and_lengths_steer_the_edges():
    path = nx.path_graph(7)
    nx.set_edge_attributes(path, {(2, 3): {"weight": 20, "km": 300}})
    weighted = lengths(fm3.layout(path), path.edges)
    assert weighted.argmin() == 2
    measured = lengths(fm3.layout(path, weight=None, length="km", edge_length=100), path.edges)
    assert measured == pytest.approx([100, 100, 300, 100, 100, 100], rel=0.3)
    by_function = fm3.layout(path, weight=lambda data: data.get("weight", 1))
    assert np.array_equal(lengths(by_function, path.edges), weighted)


def test_an_edge_of_no_weight_does_not_count(grid):
    expected = as_array(fm3.layout(grid))
    grid.add_edge(0, 143, weight=0)
    grid.add_edge(0, 1, weight=np.nan)
    assert np.array_equal(as_array(fm3.layout(grid)), expected)
    grid.add_edge(1, 142, weight=-2)
    with pytest.warns(UserWarning, match="1 edges have a negative weight"):
        assert np.array_equal(as_array(fm3.layout(grid)), expected)


@pytest.mark.parametrize("size", [50, [(50, 50)] * 81, dict.fromkeys(range(81), 50)])
def test_overlaps_are_removed(size):
    points = as_array(fm3.layout(nx.star_graph(80), size=size, remove_overlaps=True))
    gaps = np.abs(points[:, None] - points).max(axis=2)
    assert gaps[np.triu_indices(81, 1)].min() >= 50 - 1e-6


PATH = nx.path_graph("abc")


@pytest.mark.parametrize(
    ("graph", "options", "error", "cause"),
    [
        (7, {}, TypeError, "not int"),
        (PATH, {"source": "from"}, TypeError, "source does not go with"),
        (PATH, {"key_added": "X"}, TypeError, "AnnData"),
        (PATH, {"node_sizes": "big"}, ValueError, "node sizes"),
        (np.zeros((3, 3)), {}, ValueError, r"shape \(n, 2\)"),
        ([(0, 1), (1, -1)], {}, ValueError, "edge 1"),
        ([(0, 0.5)], {}, ValueError, "whole numbers"),
        ([(0, 2_000_000_000)], {}, ValueError, "number the nodes"),
        ([(0, 4)], {"node_count": 3}, ValueError, "node_count"),
        (scipy.sparse.csr_array((2, 3)), {}, ValueError, "square"),
        (PATH, {"weight": [1, np.inf]}, ValueError, r"\('b', 'c'\) has the weight inf"),
        (PATH, {"weight": [1, "heavy"]}, ValueError, "weight must hold numbers"),
        (PATH, {"length": [1, np.nan]}, ValueError, "length nan"),
        (PATH, {"length": "km"}, ValueError, "no edge has"),
        (PATH, {"fixed": ["a"]}, ValueError, "pos"),
        (PATH, {"fixed": ["b"], "pos": {"a": (0, 0)}}, ValueError, "'b' is fixed"),
        (PATH, {"pos": {"c": (0, np.inf)}}, ValueError, "node 'c'"),
        (PATH, {"size": {"b": -1}}, ValueError, "node 'b'"),
        (PATH, {"remove_overlaps": True}, ValueError, "size"),
        (PATH, {"preset": "quick"}, ValueError, "no preset"),
        (PATH, {"seed": -1}, ValueError, "seed"),
        (PATH, {"seed": 1.5}, TypeError, "seed"),
        (PATH, {"scale": np.nan}, ValueError, "scale"),
        (PATH, {"center": (1, 2, 3)}, ValueError, "center"),
        (PATH, {"edge_length": 0}, ValueError, "edge length"),
    ],
)
def test_bad_input_names_its_cause(graph, options, error, cause):
    with pytest.raises(error, match=cause):
        fm3.layout(graph, **options)


@pytest.mark.parametrize("name", ["weight", "length"])
def test_a_number_that_an_igraph_file_lacks_is_missing(tmp_path, name):
    graph = nx.cycle_graph(5)
    graph.edges[0, 1][name] = 3.0
    graph.nodes[0]["size"] = 2.0
    nx.write_graphml(graph, tmp_path / "ring.graphml")
    read = igraph.Graph.Read_GraphML(str(tmp_path / "ring.graphml"))
    assert np.isnan(read.es[name]).sum() == np.isnan(read.vs["size"]).sum() == 4
    options = {name: name, "size": "size"}
    assert np.array_equal(fm3.layout(read, **options), as_array(fm3.layout(graph, **options)))
