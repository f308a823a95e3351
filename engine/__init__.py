"""Solar Exergy Atlas as a library. The names below are its whole public surface; submodules are internal."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.cashflow import cashflow
    from .api.climate import monthly_climate
    from .api.ranking import account, rank
    from .api.siting import land, plan
    from .core.errors import InputError, InputWarning
    from .settings.scenario import Scenario

__version__ = "1.2.0"
__all__ = ["InputError", "InputWarning", "Scenario", "account", "cashflow", "land", "monthly_climate", "plan", "rank"]

# Each is imported at its first use, since the dashboard's first screen needs no file reader and no planner.
_MODULES = {
    "InputError": ".core.errors",
    "InputWarning": ".core.errors",
    "Scenario": ".settings.scenario",
    "account": ".api.ranking",
    "cashflow": ".api.cashflow",
    "land": ".api.siting",
    "monthly_climate": ".api.climate",
    "plan": ".api.siting",
    "rank": ".api.ranking",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, getattr(import_module(_MODULES[name], __name__), name))


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
