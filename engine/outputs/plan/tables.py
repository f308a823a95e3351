"""A plan's tables for people to read, on the page and in the brief. Each comes with its columns' decimals."""

from collections.abc import Mapping

import pandas as pd

from ...accounting.metrics import CO2_AVOIDED, GAS_SAVED, LCOE, POWER
from ...core.language import place_name, tr
from ...core.words import with_unit
from ...siting.alternatives import alternatives, compared_metrics
from ...siting.balance import flow_table, region_table
from ...siting.survey import Survey
from ...siting.wording import chance_words
from .report import PlanReport, exclusions, for_reader

Readable = tuple[pd.DataFrame, dict[str, int]]
Numbers = dict[str, tuple[pd.Series, int]]  # by title


def mw_decimals(mw: pd.Series) -> int:
    return int(mw.max() < 10)


def zone_table(report: PlanReport) -> Readable:
    zones = for_reader(report.zones, report.survey.cells)
    texts = {tr("Zone"): zones["zone"], tr("Province"): zones["province"]}
    texts |= {tr("Connects to"): zones["connection_point"]} if "connection_point" in zones else {}
    numbers: Numbers = {
        tr("MW"): (zones["capacity_mw"], mw_decimals(zones["capacity_mw"])),
        **_cost(report.survey, zones[LCOE.column]),
        tr("Grid km"): (zones["grid_km"], 0),
    }
    table, decimals = _readable(texts, numbers)
    return table.assign(**{tr("How sure"): zones["chosen_pct"].map(chance_words)}), decimals


def province_table(report: PlanReport) -> Readable:
    provinces = report.provinces
    numbers: Numbers = {
        tr("Zones"): (provinces["zones"], 0),
        tr("MW"): (provinces["capacity_mw"], mw_decimals(provinces["capacity_mw"])),
        **_money(report.survey, tr("Capital"), provinces["capital_usd"]),
        **_cost(report.survey, provinces[LCOE.column]),
        tr("GWh a year"): (provinces[POWER.column] / 1000, 0),
        tr("Gas (million m³)"): (provinces[GAS_SAVED.column] / 1000, 0),
        tr("CO₂ (kt)"): (provinces[CO2_AVOIDED.column] / 1000, 0),
        tr("Land (km²)"): (provinces["land_km2"], 1),
        tr("Water (thousand m³)"): (provinces["water_m3"] / 1000, 0),
        tr("Jobs"): (provinces["jobs"], 0),
    }
    return _readable({tr("Province"): provinces["province"].map(place_name)}, numbers)


def load_table(report: PlanReport) -> Readable:
    regions = region_table(report.plan.mix)
    decimals = mw_decimals(regions["served_mw"])
    numbers: Numbers = {
        tr("Mean load (MW)"): (regions["mean_load_mw"], decimals),
        tr("Solar built there (MW)"): (regions["built_mw"], decimals),
        tr("Solar that serves it (MW)"): (regions["served_mw"], decimals),
        tr("Demand met (%)"): (regions["met_pct"], 1),
        tr("Curtailed (%)"): (regions["curtailed_pct"], 1),
    }
    return _readable({tr("Province"): regions["province"].map(place_name)}, numbers)


def flows_table(report: PlanReport) -> Readable:
    flows = flow_table(report.plan.mix)
    numbers: Numbers = {
        tr("MW"): (flows["capacity_mw"], mw_decimals(flows["capacity_mw"])),
        tr("GWh a year"): (flows["power_mwh"] / 1000, mw_decimals(flows["capacity_mw"])),
        tr("Beyond the local grid (km)"): (flows["haul_km"], 0),
    }
    ends = {tr("From"): flows["from_province"], tr("To"): flows["to_province"]}
    return _readable({title: names.map(place_name) for title, names in ends.items()}, numbers)


def choice_table(report: PlanReport) -> Readable:
    choices = alternatives(report.plan)
    cost = choices[LCOE.column]
    numbers: Numbers = {
        tr("Cost change (%)"): ((100 * (cost / cost[0] - 1)).round(1) + 0.0, 1),
        tr("MW moved"): ((report.plan.problem.limits.target_mw - choices["shared_mw"]).abs(), 0),
        tr("Zones"): (choices["zones"], 0),
        **_money(report.survey, tr("Capital"), choices["capital_usd"]),
    }
    for metric in compared_metrics(report.plan):
        name, values = metric.symbol or metric.label, choices[metric.column]
        if metric.unit == "USD":
            numbers |= _money(report.survey, name, values)
        elif metric.unit == "MWh":
            numbers[tr("GWh a year")] = (values / 1000, 0)
        else:  # one more decimal than elsewhere, since good plans differ little
            shown, values = report.survey.shown(metric, values)
            numbers[with_unit(name, tr(shown.unit))] = (values, shown.decimals + 1)
    return _readable({tr("Choice"): choices["choice"]}, numbers)


def stand_in_table(survey: Survey, stand_ins: pd.DataFrame) -> Readable:
    zones = for_reader(stand_ins, survey.cells)
    numbers = _cost(survey, zones[LCOE.column]) | {tr("Chosen (%)"): (zones["chosen_pct"], 0)}
    return _readable({tr("Zone"): zones["zone"], tr("Province"): zones["province"]}, numbers)


def exclusion_table(survey: Survey) -> Readable:
    rules = exclusions(survey)
    numbers = {
        tr("km²"): (rules["area_km2"], 0),
        tr("Share of {country} (%)", country=survey.country.label): (rules["share_pct"], 1),
    }
    return _readable({tr("Land"): rules["land"], tr("Rule"): rules["rule"]}, numbers)


def _cost(survey: Survey, usd_mwh: pd.Series) -> Numbers:
    metric, values = survey.shown(LCOE, usd_mwh)
    return {tr(metric.unit): (values, metric.decimals)}


def _money(survey: Survey, name: str, usd: pd.Series) -> Numbers:
    factor, unit = survey.currency.unit("USD")
    factor, unit = (1e-6, tr("million USD")) if unit == "USD" else (factor, tr(unit))
    return {with_unit(name, unit): (factor * usd, 0)}


def _readable(texts: Mapping[str, pd.Series], numbers: Numbers) -> Readable:
    table = pd.DataFrame({**texts, **{title: values for title, (values, _) in numbers.items()}})
    return table, {title: decimals for title, (_, decimals) in numbers.items()}
