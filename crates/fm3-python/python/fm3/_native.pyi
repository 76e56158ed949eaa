from typing import Any, final

import numpy as np
from numpy.typing import NDArray

from ._checks import Edges, Floats
from ._communities import Query
from ._layout import Request
from ._picture import Look

__all__ = [
    "VERSION",
    "Scene",
    "communities",
    "field",
    "layout",
    "run_program",
    "undirected_edges",
]

VERSION: str

def run_program(arguments: list[str]) -> int: ...
def undirected_edges(rows: list[Any]) -> tuple[Edges, list[Any]]: ...
def layout(request: Request) -> tuple[Floats, Floats, int, list[str]]: ...
def communities(query: Query) -> NDArray[np.int64]: ...
def field(
    points: Floats,
    charges: Floats,
    targets: Floats | None,
    tolerance: float,
    with_potentials: bool,
    threads: int,
) -> tuple[Floats, Floats]: ...

@final
class Scene:
    def __new__(
        cls,
        ids: list[str],
        edges: Edges,
        directed: bool,
        columns: list[tuple[str, bool, list[str | None]]],
        widths: list[str | None] | None,
        springs: tuple[Edges, Floats | None],
        look: Look,
    ) -> Scene: ...
    def needs_room(self) -> bool: ...
    def is_diagram(self) -> bool: ...
    def titles(self) -> list[tuple[str, list[float]]]: ...
    def boxes(self) -> Floats: ...
    def render(self, positions: Floats, format: str) -> tuple[bytes, list[str]]: ...
