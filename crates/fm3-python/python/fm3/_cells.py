"""AnnData: its observations, joined by the neighbours graph that scanpy made."""

import sys
from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _frames
from ._libraries import Matrix


class Cells(Matrix):
    has_ids = True
    # Nearest neighbours can pass for a mesh, but are there to show groups.
    style = "communities"

    def __init__(self, data: Any, neighbors_key: str | None) -> None:
        if neighbors_key is not None and neighbors_key not in data.uns:
            raise ValueError(f"neighbors_key: uns has no {neighbors_key!r}")
        key = data.uns.get(neighbors_key or "neighbors", {}).get("connectivities_key")
        key = key or "connectivities"
        if key not in data.obsp:
            raise ValueError(f"obsp has no {key!r}; run scanpy.pp.neighbors first")
        super().__init__(sys.modules["scipy.sparse"].csr_matrix(data.obsp[key]))
        self._data, self.is_directed = data, False
        self.nodes = data.obs_names.tolist()
        self._columns = _frames.frame(data.obs, "obs").columns

    @cached_property
    def places(self) -> dict[Hashable, int]:
        """A cell goes by its name or its row."""
        rows = range(self.node_count)
        return dict(zip([*rows, *self.nodes], [*rows, *rows], strict=True))

    def node_attribute(self, name: str) -> Any:
        if name in self._columns:
            return self._columns[name].values()
        return np.asarray(self._data.obsm[name]) if name in self._data.obsm else None

    def node_attributes(self) -> dict[str, list[Any]]:
        return _frames.attributes(self._columns)

    def store(self, values: NDArray[Any], key: str | None) -> None:
        if values.ndim > 1:
            self._data.obsm[key or "X_fm3"] = values.copy()
            return
        # scanpy's own clusters are categories of strings.
        names = [str(label) for label in range(values.max(initial=-1) + 1)]
        categories = sys.modules["pandas"].Categorical.from_codes(values, names)
        self._data.obs[key or "fm3_community"] = categories
