"""What a column's title stands for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..text import latin_digits
from .dates import MONTHS, SOLAR_HIJRI_MONTHS
from .fields import IRRADIANCE, Field
from .units import Unit, key_of

WHOLE_YEAR = 13  # in place of a month
_YEARLY, _DAILY = re.compile("annual|yearly|year1?|yr1?$|سالانه|سالیانه|سال$"), re.compile("daily|روزانه")
# Names whose publishers leave the unit out, with those that they use.
_USUAL_UNITS = {
    "allskysfcswdwn": "kWh/m2/day MJ/m2/day W/m2",
    "allskysfcswdni": "kWh/m2/day MJ/m2/day W/m2",
    "allskysfcswdiff": "kWh/m2/day MJ/m2/day W/m2",
    "radglo24": "J/cm2/day kJ/m2/day",
    "prectotcorr": "mm/day",
    "em": "kWh",
}
_BRIGHTEST_DAY_KWH_M2 = 13
_WIND_AT_2_M = 0.748  # of that at 10 m, which the models take: FAO-56, equation 47
_OTHER_THINGS = re.compile(
    r"loss|exergy|dew|soil|\bwet|water|\bsea\b|fluid|coef|pct|uncert|\bsource|flag|clear|clrsky|score|rank"
    r"|hours? of storage|km\b|\bdist(?!rict)|mwh?\b|usd|\bid\b|\b(power)?line|cable|خاک|شبنم|فاصله"
)
_OF_THE_MODULES = re.compile("cell|module|panel|پنل")


class Heading(NamedTuple):
    field: Field
    name: str  # the synonym that matched
    sureness: int  # 3 from the user, 2 for our own name, 1 for a clear one, 0 for a vague one
    unit: Unit | None  # None if it states none
    month: int  # 0 unless the column is one month's, or the WHOLE_YEAR's
    is_solar_hijri: bool | None = None  # None unless it has a month's name
    unknown_unit: str = ""

    @property
    def usual_units(self) -> list[Unit]:
        return [self.field.units[key_of(name)] for name in _USUAL_UNITS.get(self.name, "").split()]

    def usual_unit(self, largest: float) -> Unit:
        """The first in which the largest figure is possible."""
        fitting = (unit for unit in self.usual_units if largest * unit.scale < _BRIGHTEST_DAY_KWH_M2)
        return next(fitting, self.usual_units[0])


def parse_heading(text: str, fields: Sequence[Field]) -> Heading | None:
    """What a header such as 'GHI Jan (MJ/m²/day)' stands for."""
    if not any(letter.isalpha() for letter in text[:200]):
        return None
    bare, _, bracketed = re.sub(r"[\[（]", "(", text[:200]).partition("(")
    for key, remark in ((key_of(text[:200]), ""), (key_of(bare), bracketed.strip(")]） "))):
        timeless = _DAILY.sub("", _YEARLY.sub("", key))
        for each in fields:
            if found := each.pattern.fullmatch(timeless if each.monthly else key):
                before, name, between, unit, after = (part or "" for part in found.groups())
                stated, month = each.units.get(unit) if unit else None, before or between or after
                is_unclear = bool(each.units) and (stated is None or each.units.get(key_of(remark), stated) != stated)
                if each.adds_up and _DAILY.search(key):
                    stated = (stated or each.own_unit).per_day()
                if name == "ws2m":
                    unit_2m = stated or each.own_unit
                    stated = Unit(f"{unit_2m.label} (2 m)", unit_2m.scale / _WIND_AT_2_M)
                is_ours = timeless.replace(month, "") == key_of(each.key) or key == key_of(each.key)
                number = MONTHS.get(month) or SOLAR_HIJRI_MONTHS.get(month, 0)
                return Heading(
                    each,
                    name,
                    2 if is_ours else int(name not in each.vague_names),
                    stated,
                    number or (WHOLE_YEAR if each.monthly and _YEARLY.search(key) else 0),
                    month in SOLAR_HIJRI_MONTHS if month.isalpha() else None,
                    remark if is_unclear and key_of(remark) else "",
                )
    return None


def resembles(title: str, field: Field) -> bool:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|[^\w°]+|_", " ", latin_digits(title[:200]).replace("%", " pct "))
    words = " ".join(spaced.casefold().split())
    if field is not IRRADIANCE and _OF_THE_MODULES.search(words):
        return False
    return bool(field.resembles and re.search(field.resembles, words) and not _OTHER_THINGS.search(words))


def is_sunshine_hours(title: str) -> bool:
    return bool(re.search("sshn|sunshine|sunh|افتاب", key_of(title)))
