"""The provinces ranked by their land: the plant is run on every cell, and not only at the centres."""

import numpy as np
import pandas as pd
import streamlit as st

from engine.core.language import local_digits, place_name, tr
from engine.land import cells_of
from engine.outputs.maps.layers import Map, Pins
from engine.siting.terrain import province_ranking

from ...charts import download_csv
from ...frame import Page
from ...maps.component import show_map
from ...panels.cell_map import cell_layer, cell_values
from ...state import change_view
from ...text import headline
from .map import LABELLED_LEADERS, map_height_px
from .ranking_table import bar_column, selectable_table


class LandRanking:
    def __init__(self, page: Page) -> None:
        metric = page.metric
        self.page, self.cells, self.layer = page, cells_of(page.country), cell_layer(page)
        self.mean, self.best = f"mean_{metric.column}", f"best_{metric.column}"
        decimals = {self.mean: metric.decimals, self.best: metric.decimals, "best_latitude": 3, "best_longitude": 3}
        self.table: pd.DataFrame = province_ranking(self.cells, cell_values(page)[0], metric).round(decimals)
        self.places = list(zip(self.table["best_latitude"], self.table["best_longitude"], strict=True))
        chosen = (page.view.lat, page.view.lon)
        self.selected = self.places.index(chosen) if chosen in self.places else None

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
            if (self.table["rank"] == 1).sum() == 1
            else tr("No province stands out on {subject}.", subject=subject),
            tr(
                "The mean of all its land, mountains included. The Plan page shows what can be built.",
            ),
        )

    def show_map(self) -> None:
        page, table = self.page, self.table
        names = [
            f"{local_digits(str(rank))} {place_name(province)}"
            for rank, province in zip(table["rank"], table["province"], strict=True)
        ]
        tips = [
            tr("Best cell of {province}", province=province) + f"\n{page.metric.show(value)}"
            for province, value in zip(table["province"], table[self.best], strict=True)
        ]
        rows = ([] if self.selected is None else [self.selected]) + list(range(len(table))[:LABELLED_LEADERS])
        latitude, longitude = np.transpose(self.places)
        pins = Pins(latitude, longitude, tips, {row: names[row] for row in rows}, selected_row=self.selected)
        drawn = Map(
            page.country,
            [self.layer, pins],
            regions=page.country.regions,
            title=tr("Map of every cell"),
            scale=self.layer.scale,
            note=tr("Dots: each province's best cell"),
        )
        show_map(drawn, key="map", height_px=map_height_px(), opens_site=True)

    def show_ranking(self) -> None:
        table, metric, places, config = self.table, self.page.metric, self.places, st.column_config
        shown = table[["rank", "province", self.mean, self.best]].replace([np.inf, -np.inf], np.nan)

        def select(position: int | None) -> None:
            latitude, longitude = (None, None) if position is None else places[position]
            change_view(lat=latitude, lon=longitude)

        selectable_table(
            shown.assign(
                province=shown["province"].map(place_name), where=[f"{north:.1f}, {east:.1f}" for north, east in places]
            ),
            self.selected,
            select,
            key="provinces",
            placeholder=metric.if_infinite,
            column_config={
                "rank": config.NumberColumn("#", width=34),
                "province": config.TextColumn(tr("Province"), width=176),
                self.mean: bar_column(tr("Mean"), metric, self.layer.scale),
                self.best: config.NumberColumn(tr("Best cell"), format=f"%,.{metric.decimals}f", width=62),
                "where": config.TextColumn(tr("at °N, °E"), width=70),
            },
        )

    def finish(self) -> None:
        """Nothing was put off."""

    def download(self) -> None:
        download_csv(self.table, f"provinces-{self.page.metric.key}-{self.page.period}")


Terrain = LandRanking  # until pages/atlas.py offers it as a choice of its own
