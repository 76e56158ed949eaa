from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import fm3


def overlap(a, b):
    return bool((a[0] < b[1]).all() and (b[0] < a[1]).all())


def box(centre, side):
    return np.array([centre - side / 2, centre + side / 2])


def overlaps(pos, side):
    return sum(overlap(box(a, side), box(b, side)) for a, b in combinations(pos.values(), 2))


def test_sized_nodes_overlap_only_on_request():
    graph = nx.complete_graph(25)
    assert overlaps(fm3.layout(graph, size=60), 60) == 0
    assert overlaps(fm3.layout(graph, size=60, keep_overlaps=True), 60) > 0
    assert overlaps(fm3.layout(graph, size=60, remove_overlaps=False), 60) > 0


def test_a_direction_comes_only_when_asked_for():
    graph = nx.gn_graph(40, seed=1)

    def following(axis, sign, **options):
        pos = fm3.layout(graph, size=30, **options)
        return np.mean([sign * (pos[head] - pos[tail])[axis] > 0 for tail, head in graph.edges])

    assert following(1, -1) < 0.9
    assert following(1, -1, direction="auto") == 1
    assert following(0, 1, direction="right") == 1
    with pytest.warns(UserWarning, match="gave way to cycles: 1 edge does"):
        fm3.layout([(0, 1), (1, 2), (2, 0)], direction="up")
    with pytest.raises(ValueError, match="no direction"):
        fm3.layout(graph, direction="sideways")


@pytest.mark.parametrize("direction", [None, "down"])
@pytest.mark.parametrize("units", [{"size": 30}, {"center": (5, 5)}])
def test_each_box_holds_its_members_and_no_others(direction, units):
    graph = nx.path_graph(12, nx.DiGraph)
    paths = {0: "a", 1: ("a", "x"), 2: ("a", "x"), 3: ["a"], 8: ("b", "x"), 9: float("nan")}
    pos, boxes = fm3.layout(graph, group_by=paths, direction=direction, return_boxes=True, **units)
    inside = {
        name: [node for node in graph if overlap(box(pos[node], units.get("size", 0)), corners)]
        for name, corners in boxes.items()
    }
    assert inside == {"a": [0, 1, 2, 3], ("a", "x"): [1, 2], "b": [8], ("b", "x"): [8]}


def test_groups_come_from_an_attribute_and_have_room_for_titles():
    graph = nx.karate_club_graph()
    _, boxes = fm3.layout(
        graph, group_by="club", size=20, title_size={"Officer": (5000, 20)}, return_boxes=True
    )
    assert np.ptp(boxes["Officer"][:, 0]) > 4999 > np.ptp(boxes["Mr. Hi"][:, 0])
    assert fm3.layout(graph, group_by="club", style="communities", return_boxes=True)[1] == {}
    with pytest.raises(ValueError, match="no node has the attribute 'team'"):
        fm3.layout(graph, group_by="team")
    with pytest.raises(ValueError, match="classic"):
        fm3.layout(graph, group_by="club", preset="classic")
