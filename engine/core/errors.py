"""What the engine raises, warns about and logs concerning its input."""

import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

LOG = logging.getLogger("exergy_atlas")


class InputError(ValueError):
    """Bad input. The message names the cause and the cure, and is fit to show as it is."""


class InputWarning(UserWarning):
    """Input that can be used but looks wrong."""


_flags: ContextVar[Mapping[str, str] | None] = ContextVar("flags", default=None)


@contextmanager
def naming_flags(flags: Mapping[str, str]) -> Iterator[None]:
    """While a command runs, messages name its flags. `flags` has them by the names of the library's arguments."""
    token = _flags.set(flags)
    try:
        yield
    finally:
        _flags.reset(token)


def argument(name: str, value: str | Mapping[str, str] | None = None) -> str:
    """An argument as its user would type it: `preset="today"` in the library, --preset today on the command line."""
    if (flags := _flags.get()) is None:
        return f"`{name}`" if value is None else f"`{name}={json.dumps(value, ensure_ascii=False)}`"
    flag = flags.get(name, "--" + name.replace("_", "-"))
    if isinstance(value, Mapping):
        return " ".join(f'{flag} "{key}={each}"' for key, each in value.items())
    return flag if value is None else f"{flag} {value}"
