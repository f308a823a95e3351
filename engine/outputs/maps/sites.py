"""Maps of the values at some sites: as a smooth surface, by province, or over the land's cells."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from contourpy import contour_generator
from scipy.spatial import KDTree

from ...accounting.metrics import Metric
from ...assessment import Assessment
from ...cells import Cells
from ...core.arrays import Array
from ...core.caching import bounded_cache
from ...core.language import N_, local_digits, place_name, tr
from ...core.periods import Period
from ...core.sites import Sites
from ...dataset import Dataset
from ...geo.kriging import EARTH_RADIUS_KM, unit_vectors
from ...geo.regions import Regions
from ...geo.surface import SurfaceGrid, can_interpolate, outline_around, side_by_side
from .backdrop import drawable
from .layers import INK, WHITE, Areas, Layer, Lines, Map, Pins, Raster
from .scale import Color, Scale

STYLES = {"surface": N_("Surface"), "provinces": N_("Provinces"), "terrain": N_("Land cells")}

_FADING_KM = (50, 150)  # the surface is whole as far as the first from a site, and gone at the second


def site_pins(
    sites: Sites,
    tips: Sequence[str],
    labels: Mapping[int, str] | None = None,
    selected_row: int | None = None,
    colors: Sequence[Color] | None = None,
) -> Pins:
    """With `colors`, the pins themselves carry the values."""
    size = float(np.interp(len(sites), (35, 100, 500), (1, 0.7, 0.4)))  # so that the land shows between many
    return Pins(
        sites.latitude,
        sites.longitude,
        tips,
        labels or {},
        fills=colors or (WHITE,),
        radius_px=(6 if colors else 3.5) * size,
        ring_px=1.1 * size,
        selected_row=selected_row,
        sites=sites.names,
    )


def sites_map(
    dataset: Dataset,
    values: Array,
    scale: Scale,
    style: str = "surface",
    labels: Mapping[int, str] | None = None,
    selected_row: int | None = None,
    *,
    remarks: Sequence[str] | None = None,
    threshold: tuple[float, str] | None = None,
    cells: Raster | None = None,
) -> Map:
    """`remarks` end the pins' tips, and `threshold` is a level to draw, with its meaning. `cells` go before a style."""
    sites, regions, notes = dataset.sites, dataset.regions, []
    below: list[Layer] = []
    if cells:
        below, scale = [cells], cells.scale
    elif regions and style == "provinces":
        below = [_provinces(sites, regions, values, scale)]
    elif surface := _surface(dataset, values, scale):
        below = [surface, *_level_line(surface, dataset, *threshold)] if threshold else [surface]
        notes += [] if surface.opacity is None else [tr("It fades away from the sites")]
    if not np.isfinite(values).all():
        notes.append(tr("Grey: {meaning}", meaning=scale.show(values[~np.isfinite(values)][0])))

    tips = [
        f"{place_name(name)}\n{scale.show(value)}\n{remark}"
        for name, value, remark in zip(sites.names, values.tolist(), remarks or [""] * len(sites), strict=True)
    ]
    are_plain = below and (cells or _stand_for_the_land(sites, regions)) and np.isfinite(values).all()
    pins = site_pins(sites, tips, labels, selected_row, None if are_plain else scale.color_of(values))
    return Map(
        dataset.country,
        [*below, pins],
        regions=regions,
        title=tr("Map of {metric}", metric=scale.title),
        scale=scale if cells or np.isfinite(values).any() else None,
        note=". ".join(notes),
    )


def ranking_map(
    dataset: Dataset,
    assessment: Assessment,
    metric: Metric,
    period: Period,
    style: str,
    selected_row: int | None,
    *,
    labelled: int,
    scale: Scale | None = None,
    cells: Raster | None = None,
) -> Map:
    """The atlas's map. The selected site and the first few are labelled with their ranks, whatever the style."""
    sites, values, ranks = dataset.sites, assessment.values(metric, period), assessment.ranks(metric, period)
    all_tie = len(sites) > 1 and (ranks == 1).all()
    rows = ([] if selected_row is None else [selected_row]) + assessment.order(metric, period)[
        : 0 if all_tie else labelled
    ].tolist()
    return sites_map(
        dataset,
        values,
        scale or Scale.spanning(values, metric),
        style,
        {row: f"{local_digits(str(ranks[row]))} {place_name(sites.names[row])[:28]}" for row in rows},
        selected_row,
        remarks=[tr("Rank {rank} of {count:,}", rank=rank, count=len(sites)) for rank in ranks.tolist()],
        threshold=metric.threshold if period == "year" else None,
        cells=cells,
    )


def cell_raster(cells: Cells, values: Array, scale: Scale, note: str = "") -> Raster:
    """From a value for each cell."""
    image = np.append(values, np.nan).astype(np.float32)[cells.index]
    return Raster(image, cells.lattice.bounds, scale, note or tr("For a plant in this cell"))


def _surface(dataset: Dataset, values: Array, scale: Scale) -> Raster | None:
    """Through the finite values, or None if their sites span no area.

    Each other site keeps its own value around it, so that no payback is painted where there is none.
    """
    sites, regions, known = dataset.sites, dataset.regions, np.isfinite(values)
    east = regions.unwrapped(sites.longitude) if regions else side_by_side(sites.longitude)
    if (grid := _grid(sites.latitude[known], east[known], regions)) is None:
        return None
    heights, opacity, is_whole = grid.interpolate(values[known]), None, _stand_for_the_land(sites, regions)
    if not (is_whole and known.all()):
        nodes = unit_vectors(*np.meshgrid(grid.latitudes, grid.longitudes, indexing="ij"))
        chord, nearest = (
            each.reshape(heights.shape) for each in KDTree(unit_vectors(sites.latitude, east)).query(nodes)
        )
        heights = np.where(known[nearest], heights, values[nearest])
        if not is_whole:
            opacity = np.interp(chord * EARTH_RADIUS_KM, _FADING_KM, (1, 0))[::-1]
    across, down = (np.diff(axis[:2])[0] / 2 for axis in (grid.longitudes, grid.latitudes))
    (west, east), (south, north) = grid.longitudes[[0, -1]], grid.latitudes[[0, -1]]
    bounds = (west - across, south - down, east + across, north + down)
    return Raster(heights[::-1], bounds, scale, tr("Interpolated between sites"), smooth=True, opacity=opacity)


@bounded_cache(48)
def _grid(latitude: Array, longitude: Array, regions: Regions | None) -> SurfaceGrid | None:
    if not can_interpolate(latitude, longitude):
        return None
    if regions:
        return SurfaceGrid(latitude, longitude, regions.bounds)
    around = outline_around(latitude, longitude).buffer(np.degrees(_FADING_KM[1] / EARTH_RADIUS_KM))
    return SurfaceGrid(latitude, longitude, around.bounds)


def _level_line(surface: Raster, dataset: Dataset, level: float, meaning: str) -> list[Lines]:
    (west, south, east, north), (height, width) = surface.bounds, surface.values.shape
    middles = np.linspace(west, east, 2 * width + 1)[1::2], np.linspace(north, south, 2 * height + 1)[1::2]
    seen = np.ma.masked_where(surface.opacity is not None and surface.opacity < 0.3, surface.values)
    lines = shapely.MultiLineString(list(contour_generator(*middles, np.ma.masked_invalid(seen)).lines(level)))
    within = lines.intersection(drawable(dataset.regions).outline) if dataset.regions else lines
    return [] if within.is_empty else [Lines([within], WHITE, 2, INK, tr(meaning))]


def _provinces(sites: Sites, regions: Regions, values: Array, scale: Scale) -> Areas:
    """Each in the colour of its site, or of its sites' mean."""
    located, means, tips = _located(sites, regions), [], []
    for name in regions.names:
        rows = np.flatnonzero((located == name) & np.isfinite(values))
        means.append(values[rows].mean() if rows.size else np.nan)
        if rows.size == 1:
            tips.append(tr("{value} at {site}", value=scale.show(means[-1]), site=sites.names[rows[0]]))
        elif rows.size:
            tips.append(tr("{value}, the mean of {count} sites", value=scale.show(means[-1]), count=rows.size))
        else:
            tips.append(tr("No value"))
    return Areas(drawable(regions).shapes, scale.color_of(np.array(means)), tips)


def _stand_for_the_land(sites: Sites, regions: Regions | None) -> bool:
    """Whether most regions hold a site. Fewer sites say nothing of the land far from them."""
    return regions is not None and len(set(_located(sites, regions)) - {""}) > 2 / 3 * len(set(regions.names))


@bounded_cache(4)
def _located(sites: Sites, regions: Regions) -> Array:
    return np.array(regions.locate(sites.latitude, sites.longitude))
