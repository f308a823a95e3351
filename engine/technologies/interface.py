"""The one interface that PV, parabolic troughs and solar heat share."""

import importlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import BaseModel

from ..accounting.currency import Currency, loan_cautions, tariff_cautions
from ..accounting.ledger import Ledger
from ..accounting.metrics import Metric
from ..accounting.outlay import Outlay
from ..accounting.prices import pays_locally
from ..climate.cautions import climate_cautions
from ..core.arrays import Array, ratio
from ..core.caching import lazy
from ..core.errors import InputError
from ..core.language import N_, tr, translates
from ..core.names import advice
from ..core.sites import Sites
from ..core.weather import Weather
from ..core.yields import MonthlyYield
from ..settings.catalog import SETTINGS
from ..settings.scenario import LOCAL_KINDS, Scenario
from ..settings.sections import SharedSections, own_sections
from ..settings.siting import SHARE_KINDS, SitingSections
from . import TECHNOLOGY_KEYS

_LEAST_SHARE_OF_USUAL = 0.02  # ten times what a price of 1 kWp for one of 500 comes to


@translates("label")
@dataclass(frozen=True, kw_only=True, eq=False)
class Technology:
    key: str
    label: str
    physics_sections: tuple[str, ...]  # the only sections that `simulate` sees; changing any other reruns nothing
    simulate: Callable[[Weather, Scenario], MonthlyYield]  # each site on its own, so sites can run in batches
    outlay: Callable[[MonthlyYield, Scenario], Outlay]
    describe: Callable[[Scenario], str]  # the plant in a few words: "a 500 kWp PV plant tilted 30°"
    metrics: tuple[Metric, ...]
    price_keys: tuple[str, ...]  # the settings that the price of building it is in proportion to
    usual_usd_kw: tuple[float, float]  # a price beyond these is far outside any market, and so likely a slip
    loss_setting: str  # the key of a fraction of output lost, which the uncertainty analysis varies
    hourly_output: Callable[[Weather, Scenario], Array] | None = None  # (sites, hours): MW, clean, before a battery
    battery: Callable[[Scenario], tuple[float, float, float]] | None = None  # MW and usable MWh a MW, and round trip
    cautions: Callable[[Ledger, Sequence[str]], list[str]] | None = None  # what to warn of, given the sites' names
    place_cautions: Callable[[Sites], list[str]] = climate_cautions  # where its model or its weather is weak
    as_built: Callable[[Ledger], dict[str, object]] | None = None  # settings that fix a design which physics chose
    gains_from_cold: bool = True  # in its exergy efficiency
    feeds_grid: bool = True
    builds_on: tuple[str, ...] = ()  # technologies whose settings it reads too
    ignores: tuple[str, ...] = ()  # keys or whole sections; any other shared setting is taken to matter
    is_supplied: bool = False  # its yields come from the user's files, not from `simulate`

    @lazy
    def setting_keys(self) -> frozenset[str]:
        """Of all settings that can affect it."""
        groups: list[type[BaseModel]] = [SharedSections, *map(own_sections, (self.key, *self.builds_on))]
        sections = {name for group in groups for name in group.model_fields} - set(self.ignores)
        sections |= {"connection"} if self.feeds_grid else set()
        return frozenset(key for key, each in SETTINGS.items() if each.section in sections) - set(self.ignores)

    def uses(self, scenario: Scenario, key: str) -> bool:
        """Whether a setting or a local factor can affect the results, given the other settings."""
        if key not in SETTINGS:
            return key.partition(".")[0] in LOCAL_KINDS
        if key == "tariff.price_usd_kwh" and pays_locally(scenario):
            return False
        if key == "land.min_grid_kv":  # it picks among the lines of a user's grid
            return self.feeds_grid and scenario.connection.own
        if SETTINGS[key].section == "connection" and key != "connection.own" and not scenario.connection.own:
            return False
        return key in self.setting_keys and scenario.gives_effect_to(key)

    def uses_on_land(self, scenario: Scenario, key: str) -> bool:
        """Likewise for its land and plans."""
        return key.partition(".")[0] in (*SitingSections.model_fields, *SHARE_KINDS) or self.uses(scenario, key)

    def price_cautions(self, ledger: Ledger) -> list[str]:
        """Prices that are likely slips, or that flatter the plant."""
        scenario, usd_kw, (low, high) = ledger.scenario, price_usd_kw(ledger), self.usual_usd_kw
        notes = tariff_cautions(scenario) if self.feeds_grid else []
        changed = scenario.changes()
        typed = [key for key in self.price_keys if key in changed]
        if typed and not low <= usd_kw <= high:
            shown = {"price": usd_kw, "low": low, "high": high}
            note = N_("A plant at {price} is far outside any market, where it costs {low} to {high}. Check its prices.")
            notes.append(tr(note, **{name: Currency.of(scenario).price(usd, "USD/kW") for name, usd in shown.items()}))
        else:
            notes += [note for key in typed for note in _per_kwp_cautions(key, scenario)]
        return notes + loan_cautions(scenario)

    def at_price(self, ledger: Ledger, usd_kw: float) -> dict[str, float]:
        """The settings that bring `price_usd_kw` to this, by moving all of the plant's prices in proportion."""
        scenario, now_usd_kw = ledger.scenario, price_usd_kw(ledger)
        if not now_usd_kw:
            raise InputError(tr("All of the plant's prices are zero. Set one of them first."))
        keys = [key for key in self.price_keys if self.uses(scenario, key) and scenario.value(key)]
        return {key: float(f"{float(scenario.value(key)) * usd_kw / now_usd_kw:.6g}") for key in keys}

    def metric(self, key: str) -> Metric:
        for metric in self.metrics:
            if key.strip().lower() in (metric.key, metric.column):
                return metric
        hint = advice(key, [metric.key for metric in self.metrics])
        raise InputError(
            tr("Unknown metric '{key}' for {technology}. {advice}", key=key, technology=self.key, advice=hint)
        )

    def as_used(self, scenario: Scenario) -> Scenario:
        """Supplied yields have no hours to sum anew, and so keep their Gregorian months."""
        return scenario.in_gregorian() if self.is_supplied else scenario

    def physics_of(self, scenario: Scenario) -> Scenario:
        """All of the scenario that weather and physics depend on."""
        return scenario.only(("climate", *self.physics_sections))


def _per_kwp_cautions(key: str, scenario: Scenario) -> list[str]:
    """Of the price of a kWp, given to a key that holds that of 500. The whole plant's may still look usual."""
    setting, price_usd, currency = SETTINGS[key], scenario.value(key), Currency.of(scenario)
    usual_usd = Scenario.from_preset(scenario.preset, scenario.country).value(key)
    if not (setting.shown_as and 0 < float(price_usd) < _LEAST_SHARE_OF_USUAL * float(usual_usd)):
        return []
    note = N_("{part}: {price} is far below the usual {usual}. Files, links and commands give the price of 500 kWp.")
    price, usual = (currency.setting(setting, usd) for usd in (price_usd, usual_usd))
    return [tr(note, part=tr(setting.label), price=price, usual=usual)]


def price_usd_kw(ledger: Ledger) -> float:
    """To build the plant at national prices, with the usual connection. Solar heat's is that of its middle site."""
    return float(np.median(ratio(ledger["usual_capital_usd"], 1000 * ledger["capacity_mw"])))


def technology_named(key: str) -> Technology:
    """Each technology's folder declares it in `technology.py`."""
    if key not in TECHNOLOGY_KEYS:
        raise InputError(tr("Unknown technology '{key}'. {advice}", key=key, advice=advice(key, TECHNOLOGY_KEYS)))
    return importlib.import_module(f".{key}.technology", __package__).TECHNOLOGY
