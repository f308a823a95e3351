"""A user's load: a year's figure for each region, or a year of hours for the country or for each region."""

import re
from dataclasses import replace
from functools import partial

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
from .corrections import AS_IT_IS, Corrections
from .input_file import MOST_STEPS, TableSource
from .parsing.fields import Field
from .parsing.header import Header, joined_titles
from .parsing.numbers import decimal_marks, numbers_in, parse_value
from .parsing.sheets import Sheet, cell_of, read_each, text_of
from .parsing.sources import sheets_of
from .parsing.units import Unit, key_of, units
from .text import latin_digits, quoted, row_at
from .weather.times import HOUR, STAMP, TIME, TIME_FIELDS, times_of

_REGION = Field("region", N_("Region"), "region province state استان منطقه | name area نام")
_POWER = units({"MW MWe": 1, "GW": 1e3, "kW": 1e-3})
_ENERGY = units({"MWh": 1, "GWh": 1e3, "TWh": 1e6, "kWh": 1e-3})
_LOAD = Field("load", N_("Load"), "load demand بار مصرف", _POWER | _ENERGY, 0, 1e13, N_("A load cannot be negative."))
_LOAD_TITLE = re.compile(  # `key_of` has dropped words such as mean and total
    "(national|annual|yearly|hourly|electricity|load|demand|consumption|بار|مصرف|تقاضا|برق|کل|سالانه|جمع)*"
)
_UNIT_AT_END = re.compile(r"(.*?)[\s_]*(?:[(\[]([^()\[\]]*)[)\]]|(?:^|(?<=[\s_]))([kmgt]?(?:wh?|va?r?|a)))", re.I)
_A_YEAR = re.compile("(year|yr|y|a|annum|سال)$")
_HOURS = int(HOURS_IN_YEAR)
# Against the load that we expect. Beyond the first factor it is odd, and beyond the second a wrong unit.
_ODD, _WRONG = 3, 100


def read_load_table(source: TableSource, scenario: Scenario) -> tuple[LoadTable, list[str]]:
    """The table, and notes of which the first says how it was read."""
    sheet, header = _find_header(source, country := country_of(scenario))
    has_hours, notes = header.has_any(STAMP, TIME, HOUR), list[str]()
    loads = _load_columns(header, country, may_be_regions=has_hours and not header.has(_REGION))
    labels = [column for column, _ in header.columns.values()]
    cells = sheet.columns(header.body[0].number if header.body else MOST_STEPS, [*labels, *loads])
    totals = list(filter(_is_total, pd.unique(cells[labels].to_numpy().ravel())))
    cells = cells[cells.ne("").any(axis=1) & ~cells[labels].isin(totals).any(axis=1)]
    if cells.empty:
        raise InputError(tr("{file} has no rows of load under its titles.", file=sheet.name))

    hours, step_h, ahead_h = _hours_of(header, cells, country) if has_hours else (np.zeros(len(cells)), _HOURS, 0.0)
    regions = _regions_of_rows(header, cells, country) if header.has(_REGION) else None
    parts, marks = [], decimal_marks(map(cell_of, pd.unique(cells[[*loads]].to_numpy().ravel())))
    for column, region in loads.items():
        mw = _values(header, column, cells[column], marks) * _mw_per_unit(header, column, step_h, notes)
        parts.append(pd.DataFrame({"region": regions or region, "hour": hours, "mw": mw}, cells.index))
    by_region = _by_region(sheet.name, pd.concat(parts), step_h if has_hours else None, ahead_h)
    table = LoadTable(sheet.name, tuple(filter(None, by_region)), np.array(list(by_region.values())))
    return table, [_summary(table), *dict.fromkeys(notes), *_checked(table, country)]


def load_template(scenario: Scenario) -> pd.DataFrame:
    """The load that the plan assumes, as a table to correct and load again."""
    country = country_of(scenario)
    people, mean_mw = populations(country)[0], 1e6 * demand_twh(country, scenario.load, None) / HOURS_IN_YEAR
    return pd.DataFrame({"region": country.regions.names, "mean load (MW)": mean_mw * people / people.sum()})


def _find_header(source: TableSource, country: Country) -> tuple[Sheet, Header]:
    """A notebook's table often has its times or its regions as an index without a name."""
    if isinstance(source, pd.DataFrame) and source.index.names == [None] and source.index.dtype.kind not in "iuf":
        source = source.rename_axis("datetime" if isinstance(source.index, pd.DatetimeIndex) else "region")
    with_units = replace(_LOAD, synonyms=" ".join([_LOAD.synonyms, *map(key_of, country.regions.names)]))
    for sheet in (sheets := sheets_of(source)):
        for index, row in enumerate(sheet.head[:20]):
            titles, start = joined_titles(sheet.head, index, [with_units])
            header = Header(sheet.name, row.number, titles, sheet.head[start:], (*TIME_FIELDS, _REGION), AS_IT_IS)
            if len(row.cells) > 1 and header.has_any(_REGION, STAMP, TIME, HOUR):
                for below in header.body:
                    below.require_within(len(titles), sheet.name)
                return sheet, header
    raise InputError(
        tr(
            "{file} is no table of load. It needs a column titled 'region' or 'time', and one like 'load (MW)'.",
            file=sheets[0].name,
        )
    )


def _load_columns(header: Header, country: Country, *, may_be_regions: bool) -> dict[int, str]:
    """Each with the region that its title names, or with ''."""
    subjects = {column: _split(header.titles[column])[0] for column in header.unused}
    loads = [column for column, subject in subjects.items() if _LOAD_TITLE.fullmatch(key_of(subject))]
    others = [at for at in subjects if at not in loads and re.search(r"\d", "".join(header.samples(at)))]
    names = [subjects[column] for column in others]
    names_one = any(province_named(name, country.code) in country.regions.names for name in names)
    if may_be_regions and others and (names_one or not loads):  # a total beside the regions would count twice
        regions = read_each(names, partial(known_province, country=country.code), lambda at: header.at(others[at]))
        return dict(zip(others, regions, strict=True))
    if len(loads) != 1:
        problem = N_(
            "{file} needs one column of load, titled like 'load (MW)' for the mean power or 'demand (GWh)' for the "
            "energy. Its columns are {titles}."
        )
        raise InputError(tr(problem, file=header.name, titles=", ".join(map(quoted, header.titles))))
    return {loads[0]: ""}


def _is_total(label: object) -> bool:
    return isinstance(label, str) and label.strip()[:1].isalpha() and bool(_LOAD_TITLE.fullmatch(key_of(label)))


def _regions_of_rows(header: Header, cells: pd.DataFrame, country: Country) -> list[str]:
    names, known = cells[header.columns[_REGION, 0][0]].map(cell_of), partial(known_province, country=country.code)
    return read_each(map(text_of, names), known, lambda at: row_at(header.name, cells.index[at]))


def _split(title: str) -> tuple[str, str]:
    """Its subject, and its unit as written."""
    found = _UNIT_AT_END.fullmatch(latin_digits(title))
    return (found[1], found[2] or found[3] or "") if found else (title, "")


def _mw_per_unit(header: Header, column: int, step_h: float, notes: list[str]) -> float:
    """Energy is that of the row's own step: an hour, a part of one, or the year."""
    key = key_of(unit := _split(header.titles[column])[1])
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
    raise InputError(tr(problem, where=header.at(column), unit=quoted(unit)))


def _values(header: Header, column: int, cells: pd.Series, marks: set[str]) -> Array:
    """NaN where a cell is empty. What is no load is refused, and so is a 40,000 that nothing tells from 40."""
    values = numbers_in(cells, marks)
    odd = cells[is_odd := ~(values >= (0 if marks else 1000))].map(cell_of)
    read = partial(parse_value, field=_LOAD, unit=Unit("?"), marks=marks)
    values[is_odd] = read_each(odd, read, lambda at: header.at(column, odd.index[at]))
    return values


def _hours_of(header: Header, cells: pd.DataFrame, country: Country) -> tuple[Array, float, float]:
    """When each row's step begins, in hours from 1 January; the step; and how far the country's clock is ahead."""
    if [field for field in TIME_FIELDS if header.has(field)] == [HOUR]:  # the hour of the year, from 0 or from 1
        counts = np.nan_to_num(numbers_in(cells[header.columns[HOUR, 0][0]]), nan=-1)
        return counts - (counts.min() == 1), 1.0, 0.0
    stamps, step_h, zone_h, counts_to_24 = times_of(header, cells, Corrections(country=country))
    hours = ((stamps - stamps.min().normalize().replace(month=1, day=1)) / pd.Timedelta(hours=1)).to_numpy()
    step_h = min(step_h, 1)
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
