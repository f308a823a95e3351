"""The PV plant's settings."""

from typing import Any, Literal

from pydantic import BaseModel

from ...settings.common import STUDY
from ...settings.declare import ASSUMED, FRACTION, Section, choice, number
from ...settings.money import SAM
from .cost_settings import MountCosts, PvCosts, Soiling
from .module import MODULE_EFFICIENCY
from .shading_settings import Shading, StringCost

Mount = Literal["fixed", "single_axis", "dual_axis"]
MOUNTS: dict[Mount, str] = {"fixed": "Fixed", "single_axis": "One-axis tracker", "dual_axis": "Two-axis tracker"}

_ONE_AXIS = {"pv.mount": ("single_axis",)}
_AS_PUBLISHED = f"Implied by the tables of {STUDY}"
_MODULE = "Assumption, for an n-type module of 2024"
_PVWATTS = "PVWatts v8's default"


def _loss(label: str, description: str, today: float, source: str) -> Any:
    return number(
        0, label, description, unit=FRACTION, low=0, high=0.2, step=0.001,
        source="Among the other losses", presets={"today": (today, source)},
    )  # fmt: skip


class Pv(Section):
    title = "PV plant"

    capacity_kwp: float = number(
        500, "Plant size",
        "Rated DC power. Area and costs scale with it. Files, links and commands give it in kWp.",
        unit="kWp", shown_as=(0.001, "MW"), low=1, high=5_000_000, step=1, source=STUDY,
        presets={"today": (10_000, ASSUMED)},
    )  # fmt: skip
    mount: Mount = choice(
        "fixed", "Mount", "One axis runs north to south and turns the rows east to west. Two axes face the sun.",
        choices=MOUNTS, source=STUDY,
    )  # fmt: skip
    best_tilt: bool = choice(
        False, "Each site's best tilt", "Give fixed modules the tilt that yields the most over the year, unshaded."
    )
    tilt: float = number(
        30, "Tilt", "The angle of fixed modules from horizontal. Trackers are compared with modules at this tilt.",
        unit="°", low=0, high=90, step=1, source=STUDY, only_if={"pv.best_tilt": (False,)},
        presets={"study": (0, _AS_PUBLISHED)},
    )  # fmt: skip
    azimuth: float = number(
        0, "Direction", "Of fixed modules. 0 faces the equator; positive turns west, negative east.",
        unit="°", low=-180, high=180, step=5, source=STUDY,
    )  # fmt: skip
    module_efficiency: float = number(
        MODULE_EFFICIENCY, "Module efficiency", "Better modules need less area, and so less land and washing.",
        unit=FRACTION, low=0.1, high=0.3, step=0.001, source=STUDY, presets={"today": (0.22, _MODULE)},
    )  # fmt: skip
    rows: bool = choice(
        False, "Model the rows", "Rows hide sun, sky and ground from each other, and their backs get light.",
        source="The study's plant has no rows", presets={"today": (True, ASSUMED)},
    )  # fmt: skip
    ground_cover: float = number(
        0.4, "Row spacing, as ground cover", "Fixed rows' width as a share of the distance from one to the next.",
        unit=FRACTION, low=0.05, high=0.9, step=0.01,
    )  # fmt: skip
    bifaciality: float = number(
        0, "Bifaciality", "The back's efficiency as a share of the front's. 0 is a one-sided module.",
        unit=FRACTION, low=0, high=1, step=0.01, source=STUDY, only_if={"pv.rows": (True,)},
        presets={"today": (0.8, _MODULE)},
    )  # fmt: skip
    area_basis: Literal["module", "cell"] = choice(
        "module", "Area that counts sunlight", "The study's tables follow from the cells' area, a tenth smaller.",
        choices={"module": "Whole modules", "cell": "Cells only"}, source=STUDY,
        presets={"study": ("cell", _AS_PUBLISHED)},
    )  # fmt: skip
    albedo: float = number(
        0.2, "Ground reflectance", "The share of sunlight that bare ground reflects.",
        unit=FRACTION, low=0, high=1, step=0.01, source=STUDY, only_if={"pv.snow": ("never", "cold_months")},
    )  # fmt: skip
    snow: Literal["never", "cold_months", "always"] = choice(
        "never", "Snow on the ground", "Snow reflects more light onto tilted modules. They themselves stay clear.",
        choices={"never": "Never", "cold_months": "In cold months", "always": "All year"},
    )  # fmt: skip
    snow_below_c: float = number(
        0, "Snow lies below", "A month is cold if its mean air temperature is below this.",
        unit="°C", low=-10, high=10, step=0.5, only_if={"pv.snow": ("cold_months",)},
    )  # fmt: skip
    snow_albedo: float = number(
        0.702, "Snow's reflectance", "The share of sunlight that snow-covered ground reflects.",
        unit=FRACTION, low=0, high=1, step=0.001, source="A study of PV trackers in five Iranian cities",
        only_if={"pv.snow": ("cold_months", "always")},
    )  # fmt: skip
    cell_temperature: Literal["pvsyst", "heat_balance"] = choice(
        "pvsyst", "Cell temperature model",
        "The heat balance weighs sunlight against convection, radiation to sky and ground, and electricity.",
        choices={"pvsyst": "PVsyst's heat loss factor", "heat_balance": "Heat balance"}, source=STUDY,
    )  # fmt: skip
    temp_coefficient: float = number(
        -0.0046, "Power change per kelvin", "Of the module, as its cells warm.",
        unit=FRACTION, low=-0.01, high=0, step=0.0001, source="CEC module list, Yingli YL250P-29b",
        presets={"today": (-0.003, _MODULE)},
    )  # fmt: skip
    low_light_loss: float = number(
        0.03, "Low-light loss", "Efficiency lost at 200 W/m², relative to full sun.",
        unit=FRACTION, low=0, high=0.2, step=0.005,
    )  # fmt: skip
    wiring_loss: float = number(
        0.015, "Wiring loss", "At rated power. It is ohmic, so its share falls with the current.",
        unit=FRACTION, low=0, high=0.1, step=0.001, source=STUDY,
    )  # fmt: skip
    mismatch_loss: float = _loss("Mismatch and connections", "Between modules, and in their plugs.", 0.025, SAM)
    quality_loss: float = _loss("First-year loss", "What new modules lose in their first months.", 0.01, _MODULE)
    transformer_loss: float = _loss("Transformers and AC cables", "From the inverters to the grid.", 0.015, ASSUMED)
    downtime_loss: float = _loss("Downtime", "Outages of the plant or of the grid.", 0.01, ASSUMED)
    other_losses: float = number(
        0.142, "Other losses",
        "All that is not itemised. In the study's plant: dust, mismatch, quality, transformer and downtime.",
        unit=FRACTION, low=0, high=0.6, step=0.001, source=f"Fitted, as one national figure, to {STUDY}, Table 7",
        presets={"today": (0, "The losses are itemised instead")},
    )  # fmt: skip
    inverter_efficiency: float = number(
        0.974, "Inverter efficiency", "At rated power.", unit=FRACTION, low=0.8, high=0.995, step=0.001, source=STUDY,
        presets={"today": (0.985, ASSUMED)},
    )  # fmt: skip
    dc_ac_ratio: float = number(
        1.0, "DC to AC ratio", "Module power over inverter power. Output above the inverters' rating is lost.",
        low=0.5, high=2.5, step=0.05, source=STUDY,
        presets={"today": (1.15, "The cheapest at these prices, in steps of 0.05, over Iran's centres")},
    )  # fmt: skip


class Tracker(Section):
    title = "One-axis tracker"

    max_angle: float = number(
        45, "Rotation limit", "How far the rows turn from flat, either way.",
        unit="°", low=0, high=90, step=1, source=_PVWATTS, only_if=_ONE_AXIS,
    )  # fmt: skip
    backtracking: bool = choice(
        True, "Backtracking", "Turn the rows back at low sun, so that none shades the next.", only_if=_ONE_AXIS
    )
    ground_cover: float = number(
        0.3, "Ground cover", "The rows' width as a share of the distance from one row to the next.",
        unit=FRACTION, low=0.05, high=0.9, step=0.01, source=_PVWATTS, only_if=_ONE_AXIS,
    )  # fmt: skip


class Sections(BaseModel):
    pv: Pv = Pv()
    tracker: Tracker = Tracker()
    mount_costs: MountCosts = MountCosts()
    pv_costs: PvCosts = PvCosts()
    soiling: Soiling = Soiling()
    shading: Shading = Shading()
    string_cost: StringCost = StringCost()
