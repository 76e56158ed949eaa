from xml.etree import ElementTree

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx

import fm3

CLUB = nx.karate_club_graph()


def texts(picture):
    svg = ElementTree.fromstring(picture.svg())
    return {"".join(text.itertext()) for text in svg.findall(".//{*}text")}


def test_a_picture_shows_itself_and_saves(tmp_path):
    picture = fm3.draw(CLUB, color_by="club", size_by="degree", width=500, height=400, seed=3)
    assert picture._repr_png_()[16:24] == (500).to_bytes(4, "big") + (400).to_bytes(4, "big")
    assert any("Officer" in text for text in texts(picture))
    contents = {
        "png": picture.png(),
        "svg": picture.svg().encode(),
        "pdf": picture.pdf(),
        "HTML": picture.html().encode(),
    }
    for extension, content in contents.items():
        picture.save(tmp_path / f"club.{extension}")
        assert (tmp_path / f"club.{extension}").read_bytes() == content
    with pytest.raises(ValueError, match="png, svg, pdf or html"):
        picture.save(tmp_path / "club.jpg")
    assert len(list(tmp_path.iterdir())) == 4


def test_labels_stay_text():
    graph = nx.Graph([(1, "1"), ("1", "<b>&")])
    assert {"1", "<b>&"} <= texts(fm3.draw(graph))
    assert texts(fm3.draw(graph, labels={1: "één"})) >= {"één"}
    assert texts(fm3.draw(graph, labels=False)) == set()


def test_each_library_gives_its_names():
    named = rustworkx.PyDiGraph()
    named.add_edge(named.add_node("ant"), named.add_node("bee"), None)
    for graph in [named, igraph.Graph.TupleList([("ant", "bee")])]:
        assert texts(fm3.draw(graph, remove_overlaps=True)) == {"ant", "bee"}
    assert texts(fm3.draw([(0, 1)], color_by=np.array([0.5, np.nan]), legend=False)) == {"0", "1"}


def test_communities_get_colours_and_chiefs():
    graph = nx.planted_partition_graph(6, 100, 0.15, 0.002, seed=1)
    picture = fm3.draw(graph)
    dots = ElementTree.fromstring(picture.svg()).findall(".//{*}circle")
    colours = {(int(dot[0].text) // 100, dot.get("fill")) for dot in dots}
    assert len(colours) == len({colour for _, colour in colours}) == 6
    assert sorted(int(text) // 100 for text in texts(picture)) == list(range(6))
    assert texts(fm3.draw(graph, style="even")) == set()
    assert {"community", "100"} <= texts(fm3.draw(graph, style="even", color_by="community"))


def test_widths_a_title_and_no_background():
    graph = nx.Graph([("a", "b", {"flow": 40}), ("b", "c", {"flow": 2})])
    picture = fm3.draw(graph, edge_width_by="flow", title="Flows", transparent=True, font_size=20)
    assert {"Flows", "flow", "40"} <= texts(picture)
    assert picture.png()[25] == 6  # RGBA
    with pytest.warns(UserWarning, match="U\\+10FFFD"):
        fm3.draw(graph, title="\U0010fffd").png()


def test_a_directed_diagram_runs_down_and_has_its_groups():
    graph = nx.DiGraph([("plan", "build"), ("build", "test"), ("plan", "test")])
    picture = fm3.draw(graph, group_by={"build": "Work", "test": "Work"})
    svg = ElementTree.fromstring(picture.svg())
    heights = {text.text: float(text.get("y")) for text in svg.findall(".//{*}text")}
    assert sorted(heights, key=heights.get) == ["plan", "Work", "build", "test"]


def test_positions_may_be_in_any_units():
    pos = fm3.layout(CLUB)
    smaller = {node: point / 1024 for node, point in pos.items()}
    assert fm3.draw(CLUB, pos).png() == fm3.draw(CLUB, smaller).png()


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"color_by": "age"}, ValueError, "age"),
        ({"size_by": "club"}, ValueError, "needs a number"),
        ({"labels": ["a"]}, ValueError, "1 values for 34 nodes"),
        ({"edge_width_by": "age"}, ValueError, "age"),
        ({"font_size": 900}, ValueError, "font size"),
        ({"theme": "blue"}, ValueError, "theme"),
        ({"width": -4}, ValueError, "width"),
        ({"pos": {0: (0, 0)}}, ValueError, "node 1 has no position"),
        ({"pos": np.zeros((34, 2)), "seed": 1}, TypeError, "seed"),
    ],
)
def test_bad_input_names_its_cause(options, error, cause):
    with pytest.raises(error, match=cause):
        fm3.draw(CLUB, **options)


def test_an_igraph_layout_gives_positions():
    ring = igraph.Graph.Ring(5)
    circle = ring.layout_circle()
    assert fm3.draw(ring, circle).svg() == fm3.draw(ring, np.array(circle.coords)).svg()


def test_a_notebook_shows_the_page_only_if_asked():
    assert fm3.draw(CLUB)._repr_html_() is None
    picture = fm3.draw(CLUB, title='"<&>"', interactive=True)
    frame = ElementTree.fromstring(picture._repr_html_().replace("\n", "&#10;"))
    assert frame.get("srcdoc") == picture.html()
    assert "allow-same-origin" not in frame.get("sandbox")


def test_a_page_has_communities_and_follows_the_system_without_a_theme():
    page = fm3.draw(nx.grid_2d_graph(5, 5)).html()
    assert '"key":"community"' in page and '"otherTheme":{' in page
    assert '"otherTheme":null' in fm3.draw(CLUB, theme="light").html()
