"""Lays out and draws very large graphs, and solves for the fields of point charges."""

from . import _native
from ._communities import communities
from ._field import field
from ._files import File, read
from ._layout import layout
from ._options import LayoutOptions
from ._picture import Picture, draw

__all__ = ["File", "LayoutOptions", "Picture", "communities", "draw", "field", "layout", "read"]
__version__ = _native.VERSION
