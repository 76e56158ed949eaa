"""Lays out and draws very large graphs, and solves for the fields of point charges."""

from . import _native
from ._field import field
from ._layout import layout
from ._picture import Picture, draw

__all__ = ["Picture", "draw", "field", "layout"]
__version__ = _native.VERSION
