"""A country's land in cells: its slope and cover, and how far the grid and the road are."""

from .cells import Cells, access_km, cell_sites, cells_of, roads_of

__all__ = ["Cells", "access_km", "cell_sites", "cells_of", "roads_of"]
