"""Tables as CSV."""

from collections.abc import Sequence

import pandas as pd

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_text(cell: object) -> object:
    """Keep a spreadsheet from running a user's text as a formula. Numbers pass unchanged."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def csv_text(table: pd.DataFrame) -> str:
    safe = table.round(4)
    for column in safe.select_dtypes(exclude="number"):
        safe[column] = safe[column].map(as_text)
    return safe.rename(columns=as_text).to_csv(index=False, lineterminator="\n")


def with_credits(table: pd.DataFrame, credits: Sequence[str]) -> pd.DataFrame:
    """In the first row of a last column, since CSV has no place for a notice that every program would skip.

    The other rows are not left empty, or a reader that drops incomplete rows would lose them.
    """
    return table.assign(credits=[". ".join(credits), *["As above"] * len(table)][: len(table)])


def csv_for_excel(table: pd.DataFrame) -> bytes:
    """With the byte-order mark, without which Excel garbles Persian."""
    return csv_text(table).encode("utf-8-sig")
