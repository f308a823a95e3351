"""The atlas's terrain style: PV run on every cell of the country, and provinces ranked by their land."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from engine.accounting.metrics import Metric
from engine.assessment import Assessment, assess
from engine.climate.anywhere import sites_at, terrain_sites
from engine.climate.grid import covers
from engine.core.language import local_digits, place_name, tr
from engine.core.timeline import SAMPLED_YEAR
from engine.decision.context import context_sentences
from engine.outputs.maps.scale import Scale
from engine.siting.terrain import province_ranking

from ...cache import simulated
from ...charts import download_csv
from ...frame import Page
from ...maps.deck import camera_for, show_legend, show_map
from ...maps.markers import marker_layers
from ...maps.terrain import cell_layer, land_mask
from ...state import change_view
from ...text import headline
from .map import LABELLED_LEADERS, MAP_SHARE, atlas_scale, map_height_px
from .ranking_table import bar_column, selectable_table


class Terrain:
    def __init__(self, page: Page) -> None:
        sites, metric = terrain_sites(), page.metric
        yields = simulated(sites, page.technology, page.scenario, SAMPLED_YEAR)
        self.page = page
        self.cells: Assessment = assess(sites, page.technology, page.scenario, yields)
        self.values = self.cells.values(metric, page.period)
        self.scale: Scale = atlas_scale(page, self.cells)
        self.mean, self.best = f"mean_{metric.column}", f"best_{metric.column}"
        decimals = {self.mean: metric.decimals, self.best: metric.decimals, "best_latitude": 3, "best_longitude": 3}
        self.table: pd.DataFrame = province_ranking(self.values, metric).round(decimals)

    def headline(self) -> None:
        metric, leader = self.page.metric, self.table.iloc[0]
        subject = metric.subject(self.page.period)
        headline(
            tr(
                "{province} province leads on {subject}, at {value} on average.",
                province=leader["province"],
                subject=subject,
                value=metric.show(leader[self.mean]),
            )
            if self.table["rank"].iloc[1] > 1
            else tr("No province stands out on {subject}.", subject=subject),
            tr(
                "The plant, run on {count:,} cells about 25 km across. Heights are cool and so score well, but slope, "
                "snow cover and access are not counted: the Plan page shows what can be built.",
                count=len(self.values),
            ),
            " ".join(context_sentences(self.cells, metric, self.page.period, self._leading_province)),
        )

    def _leading_province(self, metric: Metric) -> dict[str, str] | None:
        table = province_ranking(self.cells.values(metric, "year"), metric)
        best, value = table["province"].iloc[0], table[f"mean_{metric.column}"].iloc[0]
        named = {"site": tr("{province} province", province=best), "value": metric.show(value)}
        return named if table["rank"].iloc[1] > 1 else None

    def show_map(self) -> None:
        page, view = self.page, self.page.view
        camera, leaders = camera_for(page.dataset, MAP_SHARE, map_height_px()), self.table.head(LABELLED_LEADERS)
        names = [
            f"{local_digits(str(rank))} {place_name(province)}"
            for rank, province in zip(leaders["rank"], leaders["province"], strict=True)
        ]
        places = leaders[["best_latitude", "best_longitude"]].to_numpy().tolist()
        tips = [tr("Best cell of {province}", province=province) for province in leaders["province"]]
        chosen = view.lat is not None and view.lon is not None and covers(view.lat, view.lon)[0]
        if chosen:
            names, places, tips = [*names, ""], [*places, [view.lat, view.lon]], [*tips, tr("Selected")]
        marked = sites_at(*np.transpose(places))
        cells = cell_layer(
            self.scale.color_of(self.values),
            [page.metric.show(value) for value in self.values.tolist()],
        )

        def select(picked: Mapping[str, Any]) -> None:
            latitude, longitude = places[picked["row"]] if "row" in picked else (picked["lat"], picked["lon"])
            change_view(lat=latitude, lon=longitude)

        markers = marker_layers(marked, tips, dict(enumerate(names)), len(names) - 1 if chosen else None, camera)
        show_map(
            page.dataset,
            camera,
            [land_mask(), cells],
            markers,
            key="map",
            description=tr("Map of every cell"),
            on_pick=select,
        )
        show_legend(self.scale, tr("Dots: the leaders' best cells"))

    def show_ranking(self) -> None:
        table, metric, view, config = self.table, self.page.metric, self.page.view, st.column_config
        places = list(zip(table["best_latitude"].tolist(), table["best_longitude"].tolist(), strict=True))
        shown = table[["rank", "province", self.mean, self.best]].replace([np.inf, -np.inf], np.nan)

        def select(position: int | None) -> None:
            latitude, longitude = (None, None) if position is None else places[position]
            change_view(lat=latitude, lon=longitude)

        selectable_table(
            shown.assign(
                province=shown["province"].map(place_name), where=[f"{north:.1f}, {east:.1f}" for north, east in places]
            ),
            places.index((view.lat, view.lon)) if (view.lat, view.lon) in places else None,
            select,
            key="provinces",
            placeholder=metric.if_infinite,
            column_config={
                "rank": config.NumberColumn("#", width=34),
                "province": config.TextColumn(tr("Province"), width=176),
                self.mean: bar_column(tr("Mean"), metric, self.scale),
                self.best: config.NumberColumn(tr("Best cell"), format=f"%,.{metric.decimals}f", width=62),
                "where": config.TextColumn(tr("at °N, °E"), width=70),
            },
        )

    def finish(self) -> None:
        """Nothing was put off."""

    def download(self) -> None:
        download_csv(self.table, f"provinces-{self.page.metric.key}-{self.page.period}")
