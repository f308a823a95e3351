"""What matters on the Priorities tab: `criteria.pv=power,lcoe`, and `judgement.pv.power.lcoe=3` for how much more."""

import re

from ..core.errors import InputError
from ..core.language import tr
from .declare import Value

PRIORITY_KINDS = ("criteria", "judgement")
_NAME = r"[a-z][a-z0-9_]{0,39}"


def checked_priority(key: str, value: object) -> Value:
    text = str(value).replace(" ", "").lower()
    if re.fullmatch(rf"criteria\.{_NAME}", key) and re.fullmatch(rf"{_NAME}(,{_NAME}){{0,9}}", text):
        return text
    is_number = re.fullmatch(r"\d{1,2}(\.\d+)?", text)
    if re.fullmatch(rf"judgement(\.{_NAME}){{3}}", key) and is_number and 0.11 <= float(text) <= 9:
        return float(text)
    raise InputError(
        tr(
            "'{key}={value}' is not understood. Write criteria as in criteria.pv=power,lcoe, and a judgement from "
            "0.11 to 9 as in judgement.pv.power.lcoe=3.",
            key=key,
            value=value,
        )
    )
