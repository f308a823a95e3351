"""Which column was taken for what, and a user's corrections to that."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.errors import InputError
from ..core.language import N_, tr
from ..core.names import advice
from ..country import IRAN, Country
from .parsing.fields import Field

IGNORE = "ignore"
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
