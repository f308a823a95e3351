"""The files that one visitor has loaded. They are kept in memory, for that visitor alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import streamlit as st

from engine.core.errors import InputError
from engine.core.language import language
from engine.inputs.assemble import assemble, within_limits
from engine.inputs.corrections import Column, ColumnError
from engine.inputs.places import IncompleteError, Place, Reading

from ...state import change_view, visitor
from .sources import Source

_MOST_KEPT_BYTES = 16 * 2**20  # of one visitor's files, compressed


@dataclass(frozen=True)
class Files:
    readings: tuple[Reading, ...] = ()
    typed: tuple[Place, ...] = ()  # positions and temperatures that the files lack

    def plus(self, new: Sequence[Reading]) -> "Files":
        """A site table or region file replaces the last. Weather and yields add up, but for new versions."""
        names = {place.site for reading in new for place in reading.places}

        def is_replaced(old: Reading) -> bool:
            return old.kind == new[0].kind and (
                old.kind in ("sites", "regions")
                or any(old.file_name == reading.file_name for reading in new)
                or (old.kind == "yields" and any(place.site in names for place in old.places))
            )

        kept = (reading for reading in self.readings if not is_replaced(reading))
        return Files((*kept, *new), tuple(place for place in self.typed if place.site not in names))


@dataclass
class Desk:
    used: Files = field(default_factory=Files)  # what the visitor's dataset was made from
    notes: tuple[str, ...] = ()
    waiting: Files | None = None  # sound files that need something more, which `question` asks for
    question: IncompleteError | None = None
    refusal: str = ""
    sources: dict[Reading, Source] = field(default_factory=dict)  # of the readings that may be read again
    refused: tuple[Source, ...] = ()  # the last files that failed, if a correction of `refused_columns` may save them
    refused_columns: tuple[Column, ...] = ()
    asked_about: str = ""  # the title of one of those
    made_for: tuple[str, str] = ("", "")  # the language and the country
    uploads: int = 0  # part of the uploaders' keys, which empties them after each load

    @property
    def files(self) -> Files:
        return self.waiting or self.used


def desk() -> Desk:
    return st.session_state.setdefault("your_data", Desk())


def load(sources: Sequence[Source], report: Callable[[float], None] = lambda share: None) -> None:
    """Read these files, all of one kind, and add them to the visitor's."""
    state, read = desk(), dict[Reading, Source]()
    state.refused, state.refused_columns, state.asked_about = (), (), ""

    def reading_of(count: int, source: Source) -> Reading:
        report(count / len(sources))
        read[reading := source.read()] = source
        return reading

    try:
        use(state.files.plus(within_limits(reading_of(*each) for each in enumerate(sources))))
        columns = next(iter(read)).columns
    except InputError as error:
        asked = error if isinstance(error, ColumnError) else ColumnError(str(error))
        state.refusal, state.asked_about, columns = asked.problem, asked.title, asked.columns
    if state.refusal and columns and sum(len(source.packed) for source in sources) <= _MOST_KEPT_BYTES:
        state.refused, state.refused_columns = tuple(sources), columns
    _keep(read)


def _keep(new: dict[Reading, Source]) -> None:
    """The newest first, and only files with columns to correct or notes to translate."""
    state, room = desk(), _MOST_KEPT_BYTES
    known, state.sources = new | state.sources, {}
    for reading, source in known.items():
        is_wanted = reading in (*state.files.readings, *state.used.readings) and bool(
            reading.columns or reading.notes or reading.stamps
        )
        if is_wanted and len(source.packed) <= room:
            state.sources[reading], room = source, room - len(source.packed)


def _follow() -> None:
    """Notes are written when a file is read, and provinces found when it is used. So both are done again."""
    state, wanted = desk(), (language(), visitor().scenario.country)
    if state.made_for != wanted:
        stale = state.sources if wanted[0] != state.made_for[0] else {}
        again = {reading: (source.read(), source) for reading, source in stale.items()}
        readings = tuple(again[each][0] if each in again else each for each in state.files.readings)
        use(replace(state.files, readings=readings))
        _keep(dict(again.values()))


def use(files: Files) -> None:
    """Make these the visitor's data, if they are enough. Otherwise the atlas keeps what it had."""
    state, current = desk(), visitor()
    before = (current.own_dataset or current.dataset).sites.names
    state.made_for, current.follow = (language(), current.scenario.country), _follow
    try:
        loaded = assemble(files.readings, typed=files.typed, country=current.country)
    except IncompleteError as error:
        state.waiting, state.question, state.refusal = files, error.with_traceback(None), ""
        return
    except InputError as error:
        state.refusal = str(error)
        return
    sites = loaded.dataset.sites
    names = set(sites.names)
    state.used = replace(files, typed=tuple(place for place in files.typed if place.site in names))
    state.notes = loaded.notes
    current.own_dataset, current.lies_in = (loaded.dataset, loaded.country) if files.readings else (None, None)
    cancel()
    if sites.names != before:
        change_view(site=None, versus=None, lat=None, lon=None)


def answer(places: Sequence[Place]) -> None:
    typed = {place.site: place for place in desk().files.typed}
    typed |= {place.site: place.filled_from(typed.get(place.site, place)) for place in places}
    use(replace(desk().files, typed=tuple(typed.values())))


def remove(reading: Reading) -> None:
    state = desk()
    rest = tuple(other for other in state.files.readings if other is not reading)
    if reading not in state.used.readings and all(other in state.used.readings for other in rest):
        cancel()  # which also brings back a file that this one was to replace
    else:
        use(replace(state.files, readings=rest))


def cancel() -> None:
    state = desk()
    state.waiting, state.question, state.refusal, state.refused, state.refused_columns = None, None, "", (), ()
    state.asked_about = ""
    _keep({})
