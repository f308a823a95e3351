"""A table's rows as the user gave them, for results that add columns to them."""

from typing import Any

import numpy as np
import pandas as pd

from ..input_file import TableSource
from ..parsing.fields import MONTH, SITE, YEAR
from ..parsing.sheets import text_of
from .site_rows import SiteRows


def users_rows(rows: SiteRows, source: TableSource) -> pd.DataFrame:
    """With our names and units for the columns that every table may have."""
    table = rows.table
    columns: list[tuple[int, str, Any]] = (
        [] if table.has(SITE) else [(-1, SITE.key, np.take(rows.names, rows.site_of_row))]
    )
    for (field, month), (column, _) in table.header.columns.items():
        if field is MONTH:
            columns.append((column, field.key, table.dates.month))
        elif field is not YEAR and not field.optional and not month:
            columns.append((column, field.key, table.numbers(field) if field.units else table.texts(field)))
    taken = {column for column, _, _ in columns}
    names = {name for _, name, _ in columns}
    for column, title in enumerate(table.header.titles):
        if title and not title.startswith("#") and column not in taken:
            name = f"{title} ({column + 1})" if title in names else title
            names.add(name)
            if isinstance(source, pd.DataFrame) and list(source.columns).count(title) == 1:
                values = source[title].array[[row.number - 1 for row in table.rows]]
            else:
                values = _as_written([text_of(row.cell(column)) for row in table.rows])
            columns.append((column, name, values))
    return pd.DataFrame({name: values for _, name, values in sorted(columns, key=lambda entry: entry[0])})


def _as_written(texts: list[str]) -> Any:
    """Numbers where the whole column is plain ones, so that -5 is not guarded as a formula. Codes like 007 stay."""
    cells = pd.Series(texts)
    is_plain = cells.str.fullmatch(r"(-?(0|[1-9][0-9]{0,14})(\.[0-9]{1,4})?)?").all() and cells.any()
    return pd.to_numeric(cells.where(cells != "")) if is_plain else cells
