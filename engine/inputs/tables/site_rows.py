"""A table's rows grouped by site."""

import re
from collections import Counter, defaultdict
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from ...climate.anywhere import position_name
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import require_few_sites
from ..parsing import fields
from ..parsing.column_titles import parse_heading
from ..parsing.dates import utc_offset_h
from ..parsing.fields import LATITUDE, LONGITUDE, MONTH, PROVINCE, SITE, TIME_ZONE, Field
from ..parsing.sheets import text_of
from ..places import Place
from ..text import quoted, site_key, some, tidy
from .coordinates import row_positions
from .table import Table

_LONGEST_NAME = 120
_NAMING = re.compile(r"^(?!.*(owner|operator|company|country|file|layer|user)).*(name|title|label|نام)", re.IGNORECASE)


class SiteRows:
    """Arrays are by site unless they say otherwise."""

    def __init__(self, table: Table, *, may_be_one_site: bool = False) -> None:
        """`may_be_one_site` lets a table without names and positions be about the place in its file's name or head."""
        self.table = table
        north, east = row_positions(table)
        if not np.isnan(north).all():
            _choose_names(table, north, east)
        elif not may_be_one_site:
            table.header.require([SITE], "site, latitude, longitude")
        if table.has(SITE) or not np.isnan(north).all():
            names = self._row_names(north, east)
            names = names if table.has(MONTH) else self._told_apart(names, north, east)
        else:
            about = table.above.place(table.name)
            names = [about.site or tidy(PurePath(table.name).stem)] * len(north)
            north[:], east[:] = about.latitude, about.longitude
        key_of = {name: site_key(name) for name, _ in reversed(Counter(names).most_common())}
        self.site_of_row, keys = pd.factorize(np.array([key_of[name] for name in names], dtype=object))
        require_few_sites(len(keys), table.name)
        self.first_row = np.unique(self.site_of_row, return_index=True)[1]
        commonest = {key: name for name, key in key_of.items()}
        self.names = [commonest[key] for key in keys]
        self._refuse_repeats()
        self.latitude, self.longitude = self._constant(LATITUDE, north), self._constant(LONGITUDE, east)

    def places(self, **more: Any) -> tuple[Place, ...]:
        """`more` has other fields of a Place, by site."""
        table, columns = self.table, {"latitude": self.latitude, "longitude": self.longitude, **more}
        for site in np.flatnonzero(np.isnan(self.latitude) != np.isnan(self.longitude))[:1]:
            message = N_("{where}: {site} has only half a position. Fill in the cell.")
            raise self.error(site, LATITUDE if np.isnan(self.latitude[site]) else LONGITUDE, message)
        for field in filter(
            table.has, (fields.ELEVATION, fields.COST_FACTOR, fields.LABOR_FACTOR, fields.GRID_DISTANCE)
        ):
            with table.unless_optional(field):
                columns[field.key] = self._constant(field, table.numbers(field))
        for field in filter(table.has, (fields.NAME_FA, PROVINCE, TIME_ZONE)):
            texts = np.array(table.texts(field), dtype=object)[self.first_row]
            columns[field.key] = self._time_zones(texts) if field is TIME_ZONE else texts
        return tuple(
            Place(name, table.where(row), **dict(zip(columns, values, strict=True)))
            for name, row, *values in zip(self.names, self.first_row.tolist(), *columns.values(), strict=True)
        )

    def error(self, site: int, field: Field | None, message: str, /, month: int = 0, **figures: object) -> InputError:
        """The message has a {where}, which is the site's cell for this month if it has one, and a {site}."""
        in_month = np.flatnonzero((self.site_of_row == site) & (self.table.dates.month == month))
        where = self.table.where(in_month[0] if in_month.size else self.first_row[site], field, month)
        return InputError(tr(message, where=where, site=quoted(self.names[site]), **figures))

    def _time_zones(self, texts: Array) -> list[float]:
        known = {text: utc_offset_h(text) for text in set(texts)}
        for site in [site for site, text in enumerate(texts) if text and np.isnan(known[text])][:1]:
            message = N_(
                "{where}: the time zone {text} is not known, and was left out. Write it as 3.5 or Asia/Tehran."
            )
            self.table.notes.append(str(self.error(site, TIME_ZONE, message, text=quoted(texts[site]))))
        return [known[text] for text in texts]

    def _row_names(self, north: Array, east: Array) -> list[str]:
        table, names, provinces = self.table, self.table.texts(SITE), self.table.texts(PROVINCE)
        if not table.has(SITE):
            table.notes.append(tr("{file} has no column 'site', so positions name the sites.", file=table.name))
        homes, has_months = defaultdict[str, set[str]](set), table.has(MONTH)
        for row, name in enumerate(names):
            if not name and row and has_months and (table.has(SITE) or np.isnan(north[row])):
                names[row] = names[row - 1]  # a merged cell names only the first of a site's rows
            elif not name:
                is_placed = not np.isnan(north[row] + east[row])
                names[row] = position_name(north[row], east[row]) if is_placed else f"#{table.rows[row].number}"
            elif len(name) > _LONGEST_NAME:
                message = N_("{where}: give the site a name of 1 to {most} letters.")
                raise table.error(row, SITE, message, most=_LONGEST_NAME)
            if not provinces[row] and row and names[row] == names[row - 1]:
                provinces[row] = provinces[row - 1]
            if provinces[row]:
                homes[site_key(names[row])].add(site_key(provinces[row]))
        return [
            f"{name} ({province})" if province and len(homes[site_key(name)]) > 1 else name
            for name, province in zip(names, provinces, strict=True)
        ]

    def _told_apart(self, names: list[str], north: Array, east: Array) -> list[str]:
        """In a list without months each row is a site. Namesakes get their position or a number."""
        rows = pd.DataFrame({"key": map(site_key, names), "year": self.table.dates.year, "at": north + 1j * east})
        is_twin = rows.duplicated(["key", "year"], keep=False) & rows["at"].notna()
        if not is_twin.any():
            return names
        twins, taken = rows[is_twin], set(rows["key"][~is_twin])
        is_apart = (twins.groupby("key")["at"].transform("nunique") > 1).tolist()
        for row, has_own_position in zip(twins.index, is_apart, strict=True):
            position, number = position_name(north[row], east[row]), 1
            stem = names[row] = (
                f"{names[row]} ({position})" if has_own_position and names[row] != position else names[row]
            )
            while site_key(names[row]) in taken:
                names[row] = f"{stem} ({(number := number + 1)})"
            taken.add(site_key(names[row]))
        message = N_("{file}: rows that share a name were kept as sites of their own: {sites}.")
        self.table.notes.append(tr(message, file=self.table.name, sites=some([names[row] for row in twins.index])))
        return names

    def _refuse_repeats(self) -> None:
        table, dates = self.table, self.table.dates
        slots = ((self.site_of_row * 10_000 + dates.year) * 13 + dates.month) * 10_000 + dates.day
        for row in np.flatnonzero(pd.Index(slots).duplicated())[:1]:
            dated = N_(
                "{where}: this date of {site} is a duplicate of row {row}. Keep one row for each site and month "
                "or day, and add a column 'year' if there are several years."
            )
            message = (
                dated if dates.month[row] else N_("{where}: {site} is a duplicate of row {row}. Rename or delete one.")
            )
            earlier, site = table.rows[int(np.argmax(slots == slots[row]))].number, self.names[self.site_of_row[row]]
            raise table.error(row, MONTH if dates.month[row] else SITE, message, site=quoted(site), row=earlier)

    def _constant(self, field: Field, by_row: Array) -> Array:
        """A figure that a site's rows state once, or repeat."""
        by_site = pd.Series(by_row).groupby(self.site_of_row).first().to_numpy()
        for row in np.flatnonzero(np.abs(by_row - by_site[self.site_of_row]) > 1e-6)[:1]:
            message = N_(
                "{where}: {site} has {here:g} here and {above:g} above. Use one figure, or two names if these "
                "are two sites."
            )
            site = self.site_of_row[row]
            raise self.table.error(
                row, field, message, site=quoted(self.names[site]), here=by_row[row], above=by_site[site]
            )
        return by_site


def _choose_names(table: Table, north: Array, east: Array) -> None:
    """A title such as 'plant' or 'location' may stand over kinds or remarks, and 'Plant name' over the names."""
    header, places = table.header, len(np.unique((north + 1j * east)[~np.isnan(north)]))
    chosen, heading = header.columns.get((SITE, 0), (None, None))

    def tells_apart(column: int) -> bool:
        texts = set(map(text_of, table.cells[column]))
        names = [text for text in texts if 0 < len(text) <= _LONGEST_NAME and "://" not in text]
        return 2 * sum(column == chosen or any(map(str.isalpha, name)) for name in names) >= places

    if chosen is not None and heading and (heading.sureness > 1 or heading.name == "name" or tells_apart(chosen)):
        return
    header.leave_out(SITE, for_good=False)
    for column in header.unused:
        if (_NAMING.search(title := header.titles[column]) or parse_heading(title, (SITE,))) and tells_apart(column):
            header.take(column, SITE)
            break
