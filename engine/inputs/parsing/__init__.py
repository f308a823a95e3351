"""Cells and headers as people write them, for every reader."""
