"""What a visitor is looking at, and its form as a link."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from engine.core.countries import HOME
from engine.core.errors import InputError
from engine.core.language import tr
from engine.core.periods import Period, parse_period
from engine.settings.scenario import Scenario
from engine.technologies.interface import technology_named


class View(BaseModel):
    """Field names are the link's parameters, and so are public."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    lang: Literal["en", "fa"] | None = None  # None: the browser's
    technology: Annotated[str, BeforeValidator(lambda key: technology_named(key).key)] = "pv"
    metric: str = "psi_eea"
    month: Annotated[Period, BeforeValidator(parse_period)] = "year"
    style: Literal["surface", "provinces", "terrain"] = "surface"
    rank: Literal["sites", "provinces"] = "sites"  # provinces by their land
    own_data: bool = False  # the view was of uploaded files, which no link can hold
    layer: Literal["cost", "buildable", "exclusion", "grid"] = "cost"  # of the plan's map
    province: str | None = None  # that the plan's map shows
    tab: str | None = None  # None: the page's first
    lock_scale: bool = False
    site: str | None = None
    versus: str | None = None  # the site that `site` is compared with
    lat: Annotated[float, Field(ge=-90, le=90)] | None = None
    lon: Annotated[float, Field(ge=-180, le=180)] | None = None
    zone: bool = False  # the position stands for the plan's zone that holds it


def first_view(country: str) -> View:
    """Abroad, ψ_EEA would put the cloudiest city first, and few centres stand for much land."""
    return View() if country == HOME else View(metric="lcoe", style="terrain")


def to_link(view: View, scenario: Scenario) -> dict[str, str]:
    """The country, the preset, and what differs from their defaults."""
    usual = first_view(scenario.country)
    values = {} if scenario.country == HOME else {"country": scenario.country}
    values |= {name: value for name, value in view if value != getattr(usual, name)}
    if not any(view.metric in (each.key, each.column) for each in technology_named(view.technology).metrics):
        del values["metric"]  # left over from another technology
    values["preset"] = scenario.preset
    return {key: _text(value) for key, value in (values | scenario.changes()).items()}


def from_link(link: Mapping[str, str]) -> tuple[View, Scenario, list[str]]:
    """The view and scenario, and what had to be left at its default."""
    # Release 1.0 wrote links without a preset, and never with a language, a country or a tab.
    is_old = link.keys() - {"lang", "tab"} and "country" not in link
    scenario, chosen, problems = Scenario.from_preset("designed" if is_old else "today"), dict[str, object](), []
    settings = {key: value for key, value in link.items() if "." in key}
    for key, value in link.items():
        try:
            if key == "preset":
                scenario = Scenario.from_preset(value, scenario.country)
            elif key == "country":
                scenario = Scenario.from_preset(scenario.preset, value)
            elif key not in settings:
                chosen[key] = getattr(View.model_validate({key: value}), key)
        except (InputError, ValidationError):
            problems.append(tr("'{key}={value}' is not understood.", key=key, value=value))
    view = first_view(scenario.country).model_copy(update=chosen)
    try:
        technology_named(view.technology).metric(view.metric)
    except InputError as error:
        view = view.model_copy(update={"metric": first_view(scenario.country).metric})
        problems.append(str(error))

    try:
        scenario = scenario.with_settings(settings)  # together first: some are valid only as a pair
    except InputError:
        for key, value in settings.items():
            try:
                scenario = scenario.with_settings({key: value})
            except InputError as error:
                problems.append(str(error))
    return view, scenario, problems


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
