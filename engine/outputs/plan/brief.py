"""A plan as one printable HTML file that needs nothing else."""

from datetime import date
from typing import Any

import numpy as np

from ...core.language import tr
from ...geo.regions import iran_provinces, surroundings
from ...siting.objectives import objectives_of
from ...siting.wording import plan_sentence, robustness_sentence
from ..brief import rendered
from ..maps.camera import Camera
from ..maps.drawing import drawable, polygons_of
from ..maps.labels import label_offsets
from ..printed_map import svg_path
from .picture import picture
from .report import PlanReport, assumptions, for_reader, sources
from .shading import ZONE, shading_of, zone_radius_px
from .tables import choice_table, exclusion_table, province_table, zone_table

_MOST_ROWS = 40
_LABELLED = 12
_MAP_SIZE_PX = (520, 480)


def plan_brief(report: PlanReport) -> bytes:
    plan, survey = report.plan, report.survey
    objective = objectives_of(survey.technology)[plan.problem.objective.key]
    plant = survey.technology.describe(survey.scenario)
    tables = {
        tr("By province"): province_table(report),
        tr("What other choices would cost"): choice_table(report),
        tr("The exclusions used"): exclusion_table(survey),
    }
    zones, decimals = zone_table(report)
    words = {
        "title": tr("Solar Exergy Atlas: a plan, {date}", date=date.today().isoformat()),
        "headline": plan_sentence(plan),
        "basis": tr("Objective: {objective}. Each plant is {plant}.", objective=objective, plant=plant),
        "robustness": robustness_sentence(plan, report.robustness),
        "map": tr("Grey land is not buildable. Full dots are firm zones, and rings are interchangeable."),
        "stays": tr("Chosen: how often a zone stays in the plan in trials with errors of climate and grid distance."),
        "cut": tr("These are the best {shown} of {count:,} zones.", shown=_MOST_ROWS, count=len(zones)),
        "caveats": tr("Read with care"),
        "sources": tr("Sources of the method and the embedded data"),
    }
    return rendered(
        "plan/brief.html",
        words=words,
        figures=report.figures(),
        map=_map(report),
        zones=(zones.head(_MOST_ROWS), decimals),
        is_cut=len(zones) > _MOST_ROWS,
        tables=tables,
        caveats=[*report.warnings(), *report.caveats()],
        sources=sources(),
        assumptions=assumptions(survey).groupby("group", sort=False),
    )


def _map(report: PlanReport) -> dict[str, Any]:
    zones, shading = for_reader(report.zones, report.survey.cells), shading_of(report.survey, "cost")
    camera, land = Camera.fitting(iran_provinces().bounds, *_MAP_SIZE_PX), picture(report.survey, shading)
    west, south, east, north = land.bounds
    (left, top), (right, bottom) = camera.to_pixels(west, north), camera.to_pixels(east, south)
    positions = zones[["longitude", "latitude"]].to_numpy().tolist()
    dots, labels = [camera.to_pixels(*at) for at in positions], dict(enumerate(zones["zone"].head(_LABELLED)))
    radii = np.round(zone_radius_px(zones["capacity_mw"].to_numpy(), camera.width_px), 1)
    return {
        "size": _MAP_SIZE_PX,
        "scale": shading.scale,
        "ticks": shading.ticks,
        "zone_color": ZONE,
        "land": land.address,
        "box": {"x": left, "y": top, "width": right - left, "height": bottom - top},
        "backdrop": [(place.kind, svg_path(polygons_of(place.shape), camera)) for place in surroundings()],
        "borders": [svg_path(polygons_of(shape), camera) for shape in drawable(iran_provinces()).shapes],
        "dots": list(zip(dots, radii, zones["standing"] == "firm", strict=True)),
        "labels": [
            (dots[row][0] + dx, dots[row][1] + dy, labels[row])
            for row, (dx, dy) in label_offsets(positions, labels, camera, 6).items()
        ],
    }
