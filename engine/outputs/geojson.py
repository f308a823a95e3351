"""Tables as GeoJSON (RFC 7946)."""

import json
from collections.abc import Mapping

import pandas as pd
import shapely

from ..core.arrays import Array
from .report import Report


def geojson(report: Report) -> bytes:
    """One point a site."""
    ranking = report.ranking
    about = {"technology": report.assessment.technology.key, "metric": report.metric.key, "month": report.period}
    about |= {"calendar": report.assessment.scenario.climate.calendar, "country": report.dataset.country.code}
    about["description"] = ". ".join(report.dataset.credits)  # the one member of a collection that GIS programs show
    return feature_collection(ranking, about, shapely.points(ranking[["longitude", "latitude"]].round(6)))


def feature_collection(table: pd.DataFrame, about: Mapping[str, object], shapes: Array) -> bytes:
    """A feature for each row."""
    features = [
        {"type": "Feature", "geometry": json.loads(geometry), "properties": record}
        for geometry, record in zip(shapely.to_geojson(shapes), records_of(table), strict=True)
    ]
    return json.dumps({"type": "FeatureCollection", **about, "features": features}, ensure_ascii=False).encode()


def records_of(table: pd.DataFrame) -> list[dict]:
    """JSON has no infinity, so "never" becomes null."""
    return json.loads(table.to_json(orient="records", double_precision=6))
