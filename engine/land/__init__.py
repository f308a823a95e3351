"""A country's land in cells: its slope and cover, and how far the grid and the road are."""
