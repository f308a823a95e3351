"""A plan's hours for a grid model: a folder of CSV files, named and laid out as PyPSA reads a network."""

import io
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from ...cells.provenance import file_credits
from ...core.arrays import Array, ratio
from ...core.errors import InputError
from ...core.language import tr
from ...core.timeline import FULL_YEAR
from ...siting.delivery import Outlets
from ...siting.mix import Mix
from ..csv_out import as_text
from ..export import Format, write_report
from .report import PlanReport

_ABOUT = "about-this-plan.txt"
_TABLES = (
    "buses", "carriers", "generators", "generators-p_max_pu", "generators-p_min_pu", "links", "loads", "loads-p_set",
    "network", "snapshots", "storage_units",
)  # fmt: skip
_AS_IT_IS = dict.fromkeys((".csv", ".txt"), Format("", "", "", bytes))
_PYPSA_VERSION = "1.4.0"  # whose layout these files have, and which the tests use
_YEAR = 2030  # the weather is of no real year, but times need one with 365 days
# In USD/MWh. They are no forecast, and only set the order in which a model calls on each.
_MERIT_ORDER = {"existing solar": 0, "new solar": 1, "battery": 1, "other plants": 100}


def check_folder(folder: Path) -> None:
    """A model reads every CSV file in the folder, so it must be new, empty, or that of an earlier plan."""
    if folder.is_file() or (any(folder.glob("*.csv")) and not (folder / _ABOUT).exists()):
        raise InputError(tr("{path} already holds other data. Name a new folder for the hours.", path=folder))


def network_files(report: PlanReport) -> dict[str, bytes]:
    """By file name, and only with load. Each zone is a bus of its own, with a link to each region that it serves."""
    mix = report.plan.mix
    assert mix.outlets is not None
    tables = _tables(mix, mix.outlets, report.zone_table(()).loc[mix.zones.keys])
    files = {f"{name}.csv": tables[name].to_csv(lineterminator="\n").encode() for name in _TABLES}
    country = report.survey.country
    about = tr(
        "These files open in PyPSA as a network. Power is in MW. A row of a series is the hour that begins at its "
        "snapshot, in UTC{offset:+g}. The weather is of no real year. Marginal costs only set the order of dispatch.",
        offset=country.utc_offset_h,
    )
    lines = [report.result, about, *report.warnings(), *report.caveats(), *file_credits(country)]
    return files | {_ABOUT: "\n\n".join(lines).encode() + b"\n"}


def network_zip(report: PlanReport) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, file in network_files(report).items():
            archive.writestr(name, file)
    return content.getvalue()


def write_network(report: PlanReport, folder: Path) -> None:
    """Every file is always written, so that none is left over from an earlier plan."""
    files = network_files(report)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(tr("Cannot make the folder {path}: {reason}.", path=folder, reason=error.strerror)) from None
    for name, content in files.items():
        write_report(content, folder / name, _AS_IT_IS)


def _tables(mix: Mix, outlets: Outlets, zones: pd.DataFrame) -> dict[str, pd.DataFrame]:
    demand, load = outlets.demand, mix.survey.scenario.load
    # The suffixes keep a zone apart from a region of the same name, and `NA` from being read as missing.
    regions, sources = _named(demand.names, "region"), _named(zones["zone"], "zone")
    others, existing = _named(demand.names, "other plants"), _named(demand.names, "existing solar")
    peak_mw, existing_mw = demand.mw.max(axis=1), outlets.existing_mw.max(axis=1)
    has_existing, served_mw = existing_mw > 0, mix.by_zone(mix.served_mw)
    output = mix.hourly_mw / mix.zones.mw[:, None]

    def generators(names: Array, bus: Array, mw: Array, carrier: str) -> pd.DataFrame:
        return pd.DataFrame(
            {"bus": bus, "carrier": carrier, "p_nom": mw, "marginal_cost": _MERIT_ORDER[carrier]}, names
        )

    def series(names: Array, values: Array, decimals: int) -> pd.DataFrame:
        return pd.DataFrame(values.T.astype(float).round(decimals), columns=names)

    zone, region = np.nonzero(served_mw)
    haul_km, lost = (ratio(mix.by_zone(mix.sent_mwh * each), mix.by_zone(mix.sent_mwh)) for each in mix.ways)
    links = {
        "bus0": sources[zone],
        "bus1": regions[region],
        "carrier": "AC",
        "p_nom": served_mw[zone, region] * output.max(axis=1)[zone],
        "efficiency": 1 - lost[zone, region],
        "length": haul_km[zone, region],
    }
    buses = {
        "carrier": "AC",
        "x": np.append(demand.longitude, zones["longitude"]),
        "y": np.append(demand.latitude, zones["latitude"]),
        "location": [as_text(name) for name in (*demand.names, *zones["province"])],
    }
    power_share, usable_share, round_trip = outlets.battery or (0, 0, 1)
    battery_mw = power_share * (mix.served_mw * (1 - mix.ways[1])).sum(axis=0)
    batteries = {
        "bus": regions,
        "carrier": "battery",
        "p_nom": battery_mw,
        "max_hours": float(ratio(usable_share, power_share)),
        "efficiency_store": round_trip,
        "cyclic_state_of_charge": True,
        "marginal_cost": _MERIT_ORDER["battery"],
    }
    plants = [
        generators(sources, sources, mix.zones.mw, "new solar"),
        generators(existing, regions, existing_mw, "existing solar")[has_existing],
        generators(others, regions, peak_mw * 1.001, "other plants"),  # so that rounding leaves no load unserved
    ]
    static = {
        "network": pd.DataFrame({"pypsa_version": _PYPSA_VERSION}, ["Solar Exergy Atlas"]),
        "buses": pd.DataFrame(buses, np.append(regions, sources)),
        "carriers": pd.DataFrame({"nice_name": ["AC", *_MERIT_ORDER]}, ["AC", *_MERIT_ORDER]),
        "generators": pd.concat(plants),
        "links": pd.DataFrame(links, sources[zone] + " to " + regions[region]),
        "loads": pd.DataFrame({"bus": regions}, regions),
        "storage_units": pd.DataFrame(batteries, _named(demand.names, "batteries"))[battery_mw > 0],
    }
    available = np.vstack([output, ratio(outlets.existing_mw, existing_mw[:, None])[has_existing]])
    must_run = load.must_run * demand.mw / (1.001 * peak_mw[:, None])
    return {name: table.rename_axis("name") for name, table in static.items()} | {
        "snapshots": pd.DataFrame({"snapshot": pd.date_range(str(_YEAR), periods=len(FULL_YEAR), freq="h")}),
        "generators-p_max_pu": series(np.append(sources, existing[has_existing]), available, 4),
        "generators-p_min_pu": series(others, np.floor(must_run * 1e4) / 1e4, 4),
        "loads-p_set": series(regions, demand.mw, 3 - min(int(np.log10(peak_mw.min())), 0)),
    }


def _named(names: pd.Series | tuple[str, ...], kind: str) -> Array:
    return np.array([as_text(f"{name} {kind}") for name in names], dtype=object)
