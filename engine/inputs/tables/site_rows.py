"""A table's rows grouped by site."""

from collections import Counter, defaultdict
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from ...climate.anywhere import position_name
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ..input_file import require_few_sites
from ..parsing import fields
from ..parsing.dates import utc_offset_h
from ..parsing.fields import LATITUDE, LONGITUDE, MONTH, PROVINCE, SITE, TIME_ZONE, Field
from ..places import Place
from ..text import quoted, site_key, tidy
from .coordinates import row_positions
from .table import Table

_LONGEST_NAME = 120


class SiteRows:
    """Arrays are by site unless they say otherwise."""

    def __init__(self, table: Table, *, may_be_one_site: bool = False) -> None:
        """`may_be_one_site` lets a table without names and positions be about the place in its file's name or head."""
        self.table = table
        north, east = row_positions(table)
        if np.isnan(north).all() and not may_be_one_site:
            table.header.require([SITE], "site, latitude, longitude")
        if table.has(SITE) or not np.isnan(north).all():
            names = self._row_names(north, east)
        else:
            about = table.above.place(table.name)
            names = [about.site or tidy(PurePath(table.name).stem)] * len(north)
            north[:], east[:] = about.latitude, about.longitude
        self.site_of_row, keys = pd.factorize(np.array([site_key(name) for name in names], dtype=object))
        require_few_sites(len(keys), table.name)
        self.first_row = np.unique(self.site_of_row, return_index=True)[1]
        commonest = {site_key(name): name for name, _ in reversed(Counter(names).most_common())}
        self.names = [commonest[key] for key in keys]
        self._refuse_repeats()
        self.latitude, self.longitude = self._constant(LATITUDE, north), self._constant(LONGITUDE, east)

    def places(self, **more: Any) -> tuple[Place, ...]:
        """`more` has other fields of a Place, by site."""
        table, columns = self.table, {"latitude": self.latitude, "longitude": self.longitude, **more}
        for site in np.flatnonzero(np.isnan(self.latitude) != np.isnan(self.longitude))[:1]:
            where = table.where(self.first_row[site], LATITUDE if np.isnan(self.latitude[site]) else LONGITUDE)
            raise InputError(
                tr(
                    "{where}: {site} has only half a position. Fill in the cell.",
                    where=where,
                    site=quoted(self.names[site]),
                )
            )
        for field in (fields.ELEVATION, fields.COST_FACTOR, fields.LABOR_FACTOR, fields.GRID_DISTANCE):
            columns[field.key] = np.full(len(self.names), np.nan)
            with table.unless_optional(field):
                columns[field.key] = self._constant(field, table.numbers(field))
        for field in (fields.NAME_FA, PROVINCE):
            columns[field.key] = np.array(table.texts(field), dtype=object)[self.first_row]
        columns[TIME_ZONE.key] = self._time_zones()
        return tuple(
            Place(name, table.where(row), **{key: values[site] for key, values in columns.items()})
            for site, (name, row) in enumerate(zip(self.names, self.first_row, strict=True))
        )

    def where(self, site: int, field: Field, month_index: int) -> str:
        in_month = np.flatnonzero((self.site_of_row == site) & (self.table.dates.month == month_index + 1))
        return self.table.where(in_month[0] if in_month.size else self.first_row[site], field, month_index + 1)

    def _time_zones(self) -> list[float]:
        texts = np.array(self.table.texts(TIME_ZONE), dtype=object)[self.first_row]
        known = {text: utc_offset_h(text) for text in texts}
        for site in [site for site, text in enumerate(texts) if text and np.isnan(known[text])][:1]:
            self.table.notes.append(
                tr(
                    "{where}: the time zone {text} is not known, and was left out. Write it as 3.5 or Asia/Tehran.",
                    where=self.table.where(self.first_row[site], TIME_ZONE),
                    text=quoted(texts[site]),
                )
            )
        return [known[text] for text in texts]

    def _row_names(self, north: Array, east: Array) -> list[str]:
        table, names, provinces = self.table, self.table.texts(SITE), self.table.texts(PROVINCE)
        if not table.has(SITE):
            names = ["" if np.isnan(y + x) else position_name(y, x) for y, x in zip(north, east, strict=True)]
            table.notes.append(tr("{file} has no column 'site', so positions name the sites.", file=table.name))
        homes = defaultdict[str, set[str]](set)
        for row, name in enumerate(names):
            if not name and row and table.has(MONTH):  # a merged cell names only the first of a site's rows
                names[row] = names[row - 1]
            elif not 0 < len(name) <= _LONGEST_NAME:
                raise InputError(
                    tr(
                        "{where}: give the site a name of 1 to {most} letters.",
                        where=table.where(row, SITE),
                        most=_LONGEST_NAME,
                    )
                )
            if not provinces[row] and row and names[row] == names[row - 1]:
                provinces[row] = provinces[row - 1]
            homes[site_key(names[row])] |= {site_key(provinces[row])} - {""}
        return [
            f"{name} ({province})" if province and len(homes[site_key(name)]) > 1 else name
            for name, province in zip(names, provinces, strict=True)
        ]

    def _refuse_repeats(self) -> None:
        table, dates = self.table, self.table.dates
        slots = pd.MultiIndex.from_arrays([self.site_of_row, dates.year, dates.month, dates.day]).factorize()[0]
        for row in np.flatnonzero(pd.Index(slots).duplicated())[:1]:
            earlier = table.rows[int(np.argmax(slots == slots[row]))].number
            about = {"site": quoted(self.names[self.site_of_row[row]]), "row": earlier}
            raise InputError(
                tr(
                    "{where}: this date of {site} is a duplicate of row {row}. Keep one row for each site and month "
                    "or day, and add a column 'year' if there are several years.",
                    where=table.where(row, MONTH),
                    **about,
                )
                if dates.month[row]
                else tr(
                    "{where}: {site} is a duplicate of row {row}. Rename or delete one.",
                    where=table.where(row, SITE),
                    **about,
                )
            )

    def _constant(self, field: Field, by_row: Array) -> Array:
        """A figure that a site's rows state once, or repeat."""
        by_site = pd.Series(by_row).groupby(self.site_of_row).first().to_numpy()
        for row in np.flatnonzero(np.abs(by_row - by_site[self.site_of_row]) > 1e-6)[:1]:
            site = self.site_of_row[row]
            raise InputError(
                tr(
                    "{where}: {site} has {here:g} here and {above:g} above. Use one figure, or two names if these "
                    "are two sites.",
                    where=self.table.where(row, field),
                    site=quoted(self.names[site]),
                    here=by_row[row],
                    above=by_site[site],
                )
            )
        return by_site
