import anndata
import numpy as np
import pandas as pd
import pytest
import scanpy as sc

import fm3

TYPES = np.arange(450) % 3


@pytest.fixture(scope="module")
def sample():
    random = np.random.default_rng(1)
    values = random.normal(size=(3, 10))[TYPES] * 4 + random.normal(size=(len(TYPES), 10))
    data = anndata.AnnData(values.astype("f4"))
    data.obs_names = [f"cell {row}" for row in range(len(TYPES))]
    data.obs["type"] = pd.Categorical.from_codes(TYPES, ["B", "NK", "T"])
    sc.pp.neighbors(data)
    sc.pp.neighbors(data, n_neighbors=5, key_added="few")
    return data


@pytest.fixture
def cells(sample):
    return sample.copy()


def test_scanpy_plots_the_layout(cells):
    points = fm3.layout(cells)
    assert np.array_equal(points, fm3.layout(cells.obsp["connectivities"], style="communities"))
    apart = np.linalg.norm(points[:, None] - points, axis=2) + np.diag([np.inf] * len(points))
    assert (TYPES[apart.argmin(axis=1)] == TYPES).all()
    axes = sc.pl.embedding(cells, "fm3", color="type", show=False)
    assert np.array_equal(axes.collections[0].get_offsets(), points)


def test_communities_are_kept_as_scanpy_keeps_clusters(cells, tmp_path):
    labels = fm3.communities(cells, resolution=0.1)
    assert cells.obs["fm3_community"].tolist() == list(map(str, labels))
    assert len(set(zip(labels, TYPES, strict=True))) == len(set(labels)) == 3
    fm3.layout(cells)
    axes = sc.pl.embedding(cells, "fm3", color="fm3_community", show=False)
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["0", "1", "2"]


def test_other_keys(cells):
    fm3.layout(cells, neighbors_key="few", key_added="X_few")
    expected = fm3.layout(cells.obsp["few_connectivities"], style="communities")
    assert list(cells.obsm) == ["X_few"] and np.array_equal(cells.obsm["X_few"], expected)
    again = fm3.layout(cells, pos="X_few", fixed=["cell 7", 8])
    assert np.array_equal(again[7:9], expected[7:9])


def test_a_picture_takes_columns_and_leaves_nothing(cells):
    assert ">NK<" in fm3.draw(cells, color_by="type").svg()
    assert not cells.obsm


def test_a_missing_graph_is_explained(cells):
    with pytest.raises(ValueError, match="run scanpy.pp.neighbors"):
        fm3.layout(anndata.AnnData(np.ones((3, 2))))
    with pytest.raises(ValueError, match="uns has no 'many'"):
        fm3.layout(cells, neighbors_key="many")
