import igraph
import networkx as nx
import numpy as np
import pytest

import fm3


def groups(labels):
    return [{node for node in labels if labels[node] == label} for label in set(labels.values())]


def test_the_karate_club_reaches_its_known_optimum():
    club = nx.karate_club_graph()
    found = groups(fm3.communities(club, weight=None))
    assert nx.community.modularity(club, found, weight=None) == pytest.approx(0.4198, abs=1e-4)


@pytest.mark.parametrize("resolution", [0.5, 1.0, 3.0])
def test_modularity_is_that_of_igraph(resolution):
    network = nx.powerlaw_cluster_graph(3000, 3, 0.6, seed=1)
    graph = igraph.Graph(list(network.edges))
    graph.es["weight"] = np.random.default_rng(1).uniform(0.5, 2, graph.ecount())
    ours = fm3.communities(graph, resolution=resolution)
    theirs = graph.community_leiden("modularity", "weight", resolution=resolution).membership
    quality = [graph.modularity(list(labels), "weight", resolution) for labels in (ours, theirs)]
    assert quality[0] > quality[1] - 0.008
    assert all(graph.subgraph(np.flatnonzero(ours == c)).is_connected() for c in set(ours))


def test_a_network_gets_the_communities_style():
    network = nx.planted_partition_graph(12, 60, 0.2, 0.002, seed=1)
    edges = np.array(network.edges)
    points = fm3.layout(edges)
    assert (points == fm3.layout(edges, style="communities")).all()
    assert (points != fm3.layout(edges, style="even")).any()
    assert (points != fm3.layout(edges, tightness=4)).any()
    apart = np.linalg.norm(points[:, None] - points[None], axis=2) + np.diag([np.inf] * 720)
    assert (apart.argmin(axis=1) // 60 == np.arange(720) // 60).mean() > 0.98


def test_bad_options_are_named():
    path = nx.path_graph(3)
    with pytest.raises(ValueError, match="no style"):
        fm3.layout(path, style="round")
    with pytest.raises(ValueError, match="tightness"):
        fm3.layout(path, tightness=1000)
    with pytest.raises(ValueError, match="resolution"):
        fm3.communities(path, resolution=-1)
