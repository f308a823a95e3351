"""What the tests of the decision pages share."""

import json
from dataclasses import replace

import numpy as np

from engine.climate.centres import province_centres
from engine.dataset import Dataset
from engine.settings.scenario import Scenario
from engine.technologies.pv.supplied import supplied_yields
from ui.link import View
from ui.state import Visitor

ODD_NAME = "<img src=x onerror=alert(1)>"


def headline(app):
    return next(element.proto.body for element in app.get("html") if 'class="headline"' in element.proto.body)


def finding(app):
    """The open tab's headline."""
    return next(element.proto.body for element in app.get("html") if "<h2>" in element.proto.body)


def tables(app):
    """Those of the open tab."""
    return [table.value for table in next(tab for tab in app.tabs if tab.children).dataframe]


def charts(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def visitor_with(kind, **view):
    """One site abroad, or three with their own yields: one lacks January, and one makes nothing."""
    sites = province_centres().select([0] if kind == "one site" else [0, 10, 20])
    names = [ODD_NAME, "**x**", "=1+1"][: len(sites)]
    if kind == "one site":
        table = sites.table.assign(site=names, province="", name_fa="", latitude=-33.0, longitude=20.0)
        dataset = Dataset(replace(sites, table=table, ghi_kwh_m2=np.roll(sites.ghi_kwh_m2, 6)), None)
    else:
        light = np.where(np.eye(3, 12) * [[1], [0], [0]], np.nan, sites.ghi_kwh_m2)
        yields = supplied_yields(light, light * [[0.4], [0.39], [0]], sites.temp_air_c, Scenario())
        dataset = Dataset(replace(sites, table=sites.table.assign(site=names)), None, yields)
    return Visitor(View(**view), Scenario(), dataset)


AWKWARD = [
    ("one site", {}),
    ("yields", {"metric": "lcoe", "month": 1, "site": ODD_NAME}),
    ("yields", {"metric": "lcoe", "site": "=1+1"}),
]


def assert_names_stay_text(app):
    assert "<img" not in "".join(each.proto.body for each in app.get("html")) + json.dumps(charts(app))
