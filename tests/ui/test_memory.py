"""Streamlit keeps a visitor's state, with the widgets' callbacks, for minutes after they have left."""

import gc
import sys
from types import ModuleType

import pytest

from engine.cells import Cells
from engine.siting.survey import Survey


def kinds_kept_alive_by(root):
    """Modules and classes live for good, so nothing counts that is reached only through them."""
    seen = {id(vars(module)) for module in list(sys.modules.values()) if isinstance(module, ModuleType)}
    kinds, waiting = set(), [root]
    while waiting:
        if id(item := waiting.pop()) not in seen and not isinstance(item, type | ModuleType):
            seen.add(id(item))
            kinds.add(type(item))
            waiting += gc.get_referents(item)
    return kinds


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("atlas", {"style": "terrain", "rank": "provinces"}),
        ("site", {"lat": "31.9", "lon": "54.3", "zone": "true"}),
        ("plan", {}),
        ("plan", {"tab": "regions", "province": "Yazd"}),
    ],
)
def test_a_visitors_state_holds_nothing_the_size_of_a_country(open_page, name, link):
    kinds = kinds_kept_alive_by(open_page(name, {"preset": "today", **link}).session_state)
    assert "WidgetMetadata" in {kind.__name__ for kind in kinds}
    assert kinds.isdisjoint({Survey, Cells})
