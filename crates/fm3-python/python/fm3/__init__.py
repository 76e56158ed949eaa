"""Lays out and draws very large graphs, and solves for the fields of point charges."""

from . import _native
from ._communities import communities
from ._field import field
from ._layout import layout
from ._picture import Picture, draw

__all__ = ["Picture", "communities", "draw", "field", "layout"]
__version__ = _native.VERSION
