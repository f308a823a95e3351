"""The provinces ranked by their land: the plant is run on every cell, and not only at the centres."""

import numpy as np
import pandas as pd
import streamlit as st

from engine.cells import cells_of
from engine.core.language import local_digits, ngettext, place_name, tr
from engine.dataset import embedded_dataset
from engine.outputs.maps.layers import Map, Pins
from engine.siting.terrain import province_ranking, province_tiers

from ...cache import simulated
from ...charts import download_csv, number_column
from ...frame import Page
from ...maps.component import show_map
from ...panels.cell_map import cell_layer, cell_values
from ...state import change_view
from ...text import headline
from ...viewport import on_phone
from .map import LABELLED_LEADERS, map_height_px
from .ranking_table import bar_column, selectable_table


class LandRanking:
    def __init__(self, page: Page) -> None:
        metric, self.page, self.layer = page.metric, page, cell_layer(page)
        self.mean, self.best = f"mean_{metric.column}", f"best_{metric.column}"
        table = province_ranking(cells_of(page.country), cell_values(page)[0], metric)
        centres = embedded_dataset(page.country).assess(page.technology.key, page.scenario, simulated)
        table["tier"] = province_tiers(table, centres, metric, page.period, simulated)
        decimals = {self.mean: metric.decimals, self.best: metric.decimals, "best_latitude": 3, "best_longitude": 3}
        self.table: pd.DataFrame = table.round(decimals)
        self.places = list(zip(self.table["best_latitude"], self.table["best_longitude"], strict=True))
        chosen = (page.view.lat, page.view.lon)
        self.selected = self.places.index(chosen) if chosen in self.places else None

    def headline(self) -> None:
        metric, table, subject = self.page.metric, self.table, self.page.metric.subject(self.page.period)
        lead = {
            "province": table["province"].iloc[0],
            "subject": subject,
            "value": metric.show(table[self.mean].iloc[0]),
        }
        if (table["rank"] == 1).sum() > 1:
            sentence = tr("No province stands out on {subject}.", subject=subject)
        elif rivals := (table["tier"] == 1).sum() - 1:
            sentence = ngettext(
                "{province} province leads on {subject}, at {value} on average, with {count} other too close to call.",
                "{province} province leads on {subject}, at {value} on average, with {count} others too close to call.",
                rivals,
                **lead,
            )
        else:
            sentence = tr("{province} province leads on {subject}, at {value} on average.", **lead)
        qualifier = tr("That is the mean of all its land, mountains included. The Plan page shows what can be built.")
        headline(sentence, qualifier, metric.explained)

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
        metric, places, config = self.page.metric, self.places, st.column_config
        decimals = metric.places(self.table[self.mean])
        shown = self.table[["rank", "province", self.mean, "tier", self.best]].round(
            {self.mean: decimals, self.best: decimals}
        )

        def select(position: int | None) -> None:
            latitude, longitude = (None, None) if position is None else places[position]
            change_view(lat=latitude, lon=longitude, zone=False)

        selectable_table(
            shown,
            self.selected,
            select,
            key="provinces",
            placeholder=metric.if_infinite,
            column_config={
                "rank": config.NumberColumn("#", width=34),
                "province": config.TextColumn(tr("Province"), width=90 if on_phone() else 160),
                self.mean: bar_column(tr("Mean"), metric, self.layer.scale),
                "tier": config.NumberColumn(tr("Tier"), width=38),
                self.best: number_column(tr("Best cell"), decimals, width=70),
            },
        )

    def finish(self) -> None:
        """Nothing was put off."""

    def download(self) -> None:
        table = self.table.assign(country=self.page.country.code)
        download_csv(table, f"provinces-{self.page.metric.key}-{self.page.period}", "CSV")
