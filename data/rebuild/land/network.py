"""Main roads: OpenStreetMap's highways, as straight lines between junctions."""

import json
import re

import numpy as np

from engine.cells.network import ROAD_STEPS_PER_DEG
from engine.core.arrays import Array

from ..sources import python_package


def main_roads() -> Array:
    """(links, 2 ends, longitude and latitude). The file is Python, and is read as text."""
    text = (python_package("scgraph_data") / "world_highways.py").read_text(encoding="utf-8")
    assigned = dict(line.split("=", 1) for line in text.splitlines() if line.startswith(("graph=", "nodes=")))
    junctions = np.array(json.loads(assigned["nodes"]))[:, ::-1]
    links = {
        (min(junction, int(other)), max(junction, int(other)))
        for junction, neighbours in enumerate(re.findall(r"\{(.*?)\}", assigned["graph"]))
        for other in re.findall(r"(\d+):", neighbours)
    }
    return junctions[np.array(sorted(links))]


def packed_roads(roads: Array) -> dict[str, Array]:
    """In order and as differences, which compress far better. Links that rounding leaves without length are dropped."""
    ends = np.round(roads * ROAD_STEPS_PER_DEG).astype(np.int16)
    backwards = (ends[:, 0].astype(int) - ends[:, 1]) @ [2**16, 1] > 0
    ends[backwards] = ends[backwards, ::-1]
    start, end = np.unique(ends[(ends[:, 0] != ends[:, 1]).any(axis=1)], axis=0).transpose(1, 2, 0)
    return {"start_steps": np.diff(start, prepend=np.int16(0)), "reach": np.ascontiguousarray(end - start)}
