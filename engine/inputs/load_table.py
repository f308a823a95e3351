"""A user's load: a year's figure for each region, or a year of hours for the country or for each region."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import N_, ngettext, tr
from ..core.periods import HOURS_IN_YEAR
from ..core.provinces import known_province, province_named
from ..core.words import first_few
from ..country import Country, country_of
from ..settings.scenario import Scenario
from ..siting.load import LoadTable, demand_twh, populations
from .corrections import AS_IT_IS
from .input_file import TableSource
from .parsing.fields import Field
from .parsing.header import Header
from .parsing.numbers import decimal_marks, parse_value
from .parsing.sheets import Sheet, cell_of, text_of
from .parsing.sources import sheets_of
from .parsing.units import Unit, key_of, units
from .text import latin_digits, quoted, row_at
from .weather.times import HOUR, STAMP, TIME, TIME_FIELDS, numbers_in, times_of

_REGION = Field("region", N_("Region"), "region province state استان منطقه | name area نام")
_POWER = units({"MW MWe": 1, "GW": 1e3, "kW": 1e-3})
_ENERGY = units({"MWh": 1, "GWh": 1e3, "TWh": 1e6, "kWh": 1e-3})
_LOAD = Field("load", N_("Load"), "", units({"MW": 1}), 0, 1e13, N_("A load cannot be negative."))
_LOAD_TITLE = re.compile(  # `key_of` has dropped words such as mean and total
    "(national|annual|yearly|hourly|electricity|load|demand|consumption|بار|مصرف|تقاضا|برق|کل|سالانه|جمع)*"
)
_UNIT_AT_END = re.compile(r"(.*?)[\s_]*(?:[(\[]([^()\[\]]*)[)\]]|(?:^|(?<=[\s_]))([kmgt]?(?:wh?|va?r?|a)))", re.I)
_A_YEAR = re.compile("(year|yr|y|a|annum|سال)$")
_HOURS = int(HOURS_IN_YEAR)
# Against the load that we expect. Beyond the first factor it is odd, and beyond the second a wrong unit.
_ODD, _WRONG = 3, 100


class _Column(NamedTuple):
    index_: int
    subject: str  # its title without the unit
    unit: str  # as written


def read_load_table(source: TableSource, scenario: Scenario) -> tuple[LoadTable, list[str]]:
    """The table, and notes of which the first says how it was read."""
    country, (sheet, header) = country_of(scenario), _find_header(_with_named_index(source))
    has_hours, notes = header.has_any(STAMP, TIME, HOUR), list[str]()
    loads = _load_columns(header, country, may_be_regions=has_hours and not header.has(_REGION))
    wanted = [*(column for column, _ in header.columns.values()), *(each.index_ for each, _ in loads)]
    cells = sheet.columns(header.number + 1, wanted)
    cells = cells[cells.ne("").any(axis=1)]
    regions = _regions_of_rows(header, cells, country) if header.has(_REGION) else None
    if (cells := cells if regions is None else cells.loc[regions.index]).empty:
        raise InputError(tr("{file} has no rows of load under its titles.", file=sheet.name))

    hours, step_h, ahead_h = _hours_of(header, cells, country) if has_hours else (np.zeros(len(cells)), _HOURS, 0.0)
    parts = []
    for column, region in loads:
        mw = _values(header, column, cells[column.index_]) * _mw_per_unit(header, column, step_h, notes)
        parts.append(
            pd.DataFrame({"region": region if regions is None else regions, "hour": hours, "mw": mw}, cells.index)
        )
    by_region = _by_region(sheet.name, pd.concat(parts), step_h if has_hours else None, ahead_h)
    table = LoadTable(sheet.name, tuple(filter(None, by_region)), np.array(list(by_region.values())))
    return table, [_summary(table), *dict.fromkeys(notes), *_checked(table, country)]


def load_template(scenario: Scenario) -> pd.DataFrame:
    """The load that the plan assumes, as a table to correct and load again."""
    country = country_of(scenario)
    people, mean_mw = populations(country)[0], 1e6 * demand_twh(country, scenario.load, None) / HOURS_IN_YEAR
    return pd.DataFrame({"region": country.regions.names, "mean load (MW)": mean_mw * people / people.sum()})


def _with_named_index(source: TableSource) -> TableSource:
    """A notebook's table often has its times or its regions as an index without a name."""
    if not isinstance(source, pd.DataFrame) or source.index.name or pd.api.types.is_numeric_dtype(source.index):
        return source
    if source.index.nlevels > 1:
        return source.reset_index()
    return source.rename_axis("datetime" if isinstance(source.index, pd.DatetimeIndex) else "region")


def _find_header(source: TableSource) -> tuple[Sheet, Header]:
    sheets = sheets_of(source)
    for sheet in sheets:
        for index, row in enumerate(sheet.head[:20]):
            header = Header(sheet.name, row, sheet.head[index + 1 :], (*TIME_FIELDS, _REGION), AS_IT_IS)
            if len(row.cells) > 1 and header.has_any(_REGION, STAMP, TIME, HOUR):
                if longer := [each for each in header.body if len(each.cells) > len(row.cells)]:
                    problem = N_("{where} has more cells than there are titles. Is a comma inside a number?")
                    raise InputError(tr(problem, where=row_at(sheet.name, longer[0].number)))
                return sheet, header
    raise InputError(
        tr(
            "{file} is no table of load. It needs a column titled 'region' or 'time', and one like 'load (MW)'.",
            file=sheets[0].name,
        )
    )


def _load_columns(header: Header, country: Country, *, may_be_regions: bool) -> list[tuple[_Column, str]]:
    """Each with the region that its title names, or with ''."""
    columns = [_Column(index, *_split(header.titles[index])) for index in header.unused]
    loads = [each for each in columns if _LOAD_TITLE.fullmatch(key_of(each.subject))]
    others = [each for each in columns if each not in loads and any(map(_has_digit, header.samples(each.index_)))]
    names_one = any(province_named(each.subject, country.code) in country.regions.names for each in others)
    if may_be_regions and others and (names_one or not loads):  # a total beside the regions would count twice
        return [(each, _region(each.subject, header.at(each.index_), country)) for each in others]
    if len(loads) != 1:
        problem = N_(
            "{file} needs one column of load, titled like 'load (MW)' for the mean power or 'demand (GWh)' for the "
            "energy. Its columns are {titles}."
        )
        raise InputError(tr(problem, file=header.name, titles=", ".join(map(quoted, header.titles))))
    return [(loads[0], "")]


def _regions_of_rows(header: Header, cells: pd.DataFrame, country: Country) -> pd.Series:
    """Without the rows that hold a total."""
    names = cells[header.columns[_REGION, 0][0]].map(lambda cell: text_of(cell_of(cell)))
    known = {
        name: _region(name, row_at(header.name, row), country)
        for row, name in names.drop_duplicates().items()
        if not (name[:1].isalpha() and _LOAD_TITLE.fullmatch(key_of(name)))
    }
    return names.map(known).dropna()


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _split(title: str) -> tuple[str, str]:
    found = _UNIT_AT_END.fullmatch(latin_digits(title))
    return (found[1], found[2] or found[3] or "") if found else (title, "")


def _region(name: str, where: str, country: Country) -> str:
    try:
        return known_province(name, country.code)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _mw_per_unit(header: Header, column: _Column, step_h: float, notes: list[str]) -> float:
    """Energy is that of the row's own step: an hour, a part of one, or the year."""
    key = key_of(column.unit)
    if key in _POWER:
        return _POWER[key].scale
    if (energy := _A_YEAR.sub("", key) if step_h == _HOURS else key) in _ENERGY:
        return _ENERGY[energy].scale / step_h
    if not key and step_h <= 1:
        notes.append(tr("{file} states no unit, so its hours are read as MW.", file=header.name))
        return 1.0
    problem = (
        N_("{where}: {unit} is no unit of load. Use MW, GW or kW for power, or MWh, GWh or TWh for energy.")
        if key
        else N_("{where}: the title needs a unit, as in 'load (MW)' for the mean power or 'demand (GWh)' for a year.")
    )
    raise InputError(tr(problem, where=header.at(column.index_), unit=quoted(column.unit)))


def _values(header: Header, column: _Column, cells: pd.Series) -> Array:
    """NaN where a cell is empty."""
    plain = pd.to_numeric(cells, errors="coerce").to_numpy(float)
    if (np.isfinite(plain) & (plain >= 0)).all():
        return plain
    distinct = {cell: cell_of(cell) for cell in cells.unique()}
    marks, values = decimal_marks(distinct.values()), {}
    for stored, cell in distinct.items():
        try:
            values[stored] = parse_value(cell, _LOAD, Unit("?"), marks)
        except ValueError as error:
            raise InputError(f"{header.at(column.index_, (cells == stored).idxmax())}: {error}") from None
    return cells.map(values).to_numpy(float)


def _hours_of(header: Header, cells: pd.DataFrame, country: Country) -> tuple[Array, float, float]:
    """When each row's step begins, in hours from 1 January; the step; and how far the country's clock is ahead."""
    if [field for field in TIME_FIELDS if header.has(field)] == [HOUR]:  # the hour of the year, from 0 or from 1
        counts = np.nan_to_num(numbers_in(cells[header.columns[HOUR, 0][0]]), nan=-1)
        return counts - (counts.min() == 1), 1.0, 0.0
    stamps, zone_h, counts_to_24 = times_of(header, cells, solar_hijri=False)
    hours = ((stamps - stamps.min().normalize().replace(month=1, day=1)) / pd.Timedelta(hours=1)).to_numpy()
    gaps = np.diff(np.unique(hours))
    step_h = min(float(np.median(gaps)), 1) if len(gaps) else 1.0
    is_end = counts_to_24 or np.isclose(hours.min() % 24, step_h)
    return hours - step_h * is_end, step_h, 0.0 if np.isnan(zone_h) else country.utc_offset_h - zone_h


def _by_region(file_name: str, rows: pd.DataFrame, step_h: float | None, ahead_h: float) -> dict[str, Array]:
    """Each region's MW in each hour or, without a step, its mean. The whole country is the region ''."""
    if (twice := rows.duplicated(["region", "hour"])).any():
        problem = (
            N_("{where} repeats a time. Give each hour once, by standard time and without summer time.")
            if step_h
            else N_("{where} repeats a region. Give each once, with its figure for the whole year.")
        )
        raise InputError(tr(problem, where=row_at(file_name, int(rows.index[twice][0]))))
    if step_h is None:
        if (empty := rows["mw"].isna()).any():
            raise InputError(
                tr("{where} has no load. Give its figure, or 0.", where=row_at(file_name, int(empty.idxmax())))
            )
        return {region: np.array([mw]) for region, mw in zip(rows["region"], rows["mw"], strict=True)}

    hour = np.floor(rows["hour"].to_numpy() + 1e-6).astype(int)
    first = hour.min()
    if hour.max() - first > _HOURS + 48:
        raise InputError(tr("{file} covers more than a year. Keep one year of it.", file=file_name))
    years = (
        rows.groupby(["region", hour], sort=False)["mw"].mean().unstack().reindex(columns=range(first, first + _HOURS))
    )
    for region, missing in years.isna().iterrows():
        if missing.any():
            day, at = divmod(int(missing.idxmax()), 24)
            raise InputError(
                tr(
                    "{file} lacks {count:,} of the year's 8,760 hours, first at {hour}:00 on day {day} of the year. "
                    "Give every hour, by standard time and without summer time.",
                    file=f"{file_name} ({region})" if region else file_name,
                    count=int(missing.sum()),
                    hour=at,
                    day=day % 365 + 1,
                )
            )
    times = years.columns.to_numpy() + ahead_h
    return {str(region): np.interp(np.arange(_HOURS), times, mw, period=_HOURS) for region, mw in years.iterrows()}


def _summary(table: LoadTable) -> str:
    whose = ngettext("{count} region", "{count} regions", len(table.regions)) if table.regions else tr("the country")
    words = (
        N_("{file} gives the load of {whose}, hour by hour: {twh:,.4g} TWh a year.")
        if table.has_hours
        else N_("{file} gives the load of {whose}: {twh:,.4g} TWh a year.")
    )
    return tr(words, file=table.file_name, whose=whose, twh=table.twh)


def _checked(table: LoadTable, country: Country) -> list[str]:
    """What looks odd. What can only be a wrong unit is refused."""
    if not table.twh:
        raise InputError(tr("All the load in {file} is zero.", file=table.file_name))
    names, people = country.regions.names, populations(country)[0]
    is_given = np.isin(names, table.regions or names)
    expected_twh, notes = country.demand_twh * people[is_given].sum() / people.sum(), []
    off = max(table.twh / expected_twh, expected_twh / table.twh) if expected_twh > 0 else 1
    if off > _ODD:
        note = tr(
            "{file} adds up to {twh:,.4g} TWh a year, where we expect about {expected:,.4g}. Check its unit.",
            file=table.file_name,
            twh=table.twh,
            expected=expected_twh,
        )
        if off > _WRONG:
            raise InputError(note)
        notes.append(note)
    if table.has_hours and (zeros := int((table.mw[table.mw.any(axis=1)] == 0).any(axis=0).sum())):
        notes.append(tr("Hours with a load of zero: {count:,}. All solar is curtailed in them.", count=zeros))
    if not is_given.all():
        left_out = first_few([name for name, given in zip(names, is_given, strict=True) if not given])
        notes.append(tr("There is no load for {regions}, so the plan serves none there.", regions=left_out))
    return notes
