from typing import Any, final

from ._checks import Edges, Floats
from ._layout import Request
from ._picture import Look

__all__ = ["VERSION", "Scene", "field", "layout", "run_program", "undirected_edges"]

VERSION: str

def run_program(arguments: list[str]) -> int: ...
def undirected_edges(rows: list[Any]) -> tuple[Edges, list[Any]]: ...
def layout(request: Request) -> tuple[Floats, int]: ...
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
        look: Look,
    ) -> Scene: ...
    def needs_room(self) -> bool: ...
    def boxes(self) -> Floats: ...
    def render(self, positions: Floats, format: str) -> bytes: ...
