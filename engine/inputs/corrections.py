"""Which column was taken for what, and a user's corrections to that."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.errors import InputError
from ..core.language import N_, tr
from ..core.names import advice
from ..country import IRAN, Country
from .parsing.fields import Field
from .text import PERSIAN_COUNTRIES, latin_digits, quoted

IGNORE = "ignore"
_LUNAR_YEAR = re.compile(r"^14[2-9]\d(?!\d)|[/. -]14[2-9]\d$")  # as Solar Hijri years, these would lie after 2040
STAMPS = {  # what a time stamp in a weather table may stand for
    "instant": N_("the instant of its reading"),
    "start": N_("the start of its step"),
    "middle": N_("the middle of its step"),
    "end": N_("the end of its step"),
}


@dataclass(frozen=True)
class Corrections:
    columns: Mapping[str, str] = field(default_factory=dict)  # by title: the title to read it by, or IGNORE
    solar_hijri: bool = False  # months given by number count from Farvardin
    stamps: str = ""  # one of STAMPS, where a weather table leaves that open
    country: Country = IRAN  # the one chosen, which settles what a table without hemispheres or positions means

    def __post_init__(self) -> None:
        if self.stamps not in ("", *STAMPS):
            cure = advice(str(self.stamps), STAMPS)
            raise InputError(tr("A time stamp cannot stand for '{name}'. {advice}", name=self.stamps, advice=cure))

    def refuse_lunar(self, dates: Iterable[str]) -> None:
        """Lunar months wander through the seasons, so reading them as Solar Hijri ones would move the summer."""
        if self.solar_hijri or self.country.code in PERSIAN_COUNTRIES:
            return
        if lunar := next((text for text in dates if _LUNAR_YEAR.search(latin_digits(text))), None):
            message = N_("{date} seems to be of the lunar Hijri calendar, which we cannot read. Give Gregorian dates.")
            raise InputError(tr(message, date=quoted(lunar)))


AS_IT_IS = Corrections()


class Column(NamedTuple):
    title: str  # one of a kind in its file
    sample: str
    field: Field | None = None
    unit: str = ""
    month: int = 0  # as in a Heading


class ColumnError(InputError):
    """A table that could be read if its columns were corrected."""

    def __init__(self, problem: str, option: str = "", columns: Sequence[Column] = (), title: str = "") -> None:
        super().__init__(f"{problem} {option}".strip())
        self.problem, self.option, self.columns, self.title = problem, option, tuple(columns), title


@contextmanager
def offering(columns: Callable[[], Sequence[Column]]) -> Iterator[None]:
    """Whatever is refused in here comes with the columns as they were understood."""
    try:
        yield
    except ColumnError as error:
        raise ColumnError(error.problem, error.option, error.columns or columns(), error.title) from None
    except InputError as error:
        raise ColumnError(str(error), columns=columns()) from None
