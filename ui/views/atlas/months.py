"""Every site and month at a glance: a plain table, which a browser paints far sooner than a chart."""

import numpy as np
import streamlit as st

from engine.core.language import place_name, tr
from engine.core.words import with_unit
from engine.outputs.maps.scale import NO_VALUE, Color, Scale

from ...frame import Page
from ...maps.component import show_legend
from ...text import markup, plain

_MOST_ROWS = 40
_OUTLYING = 5  # times the median. The cost of a polar December would leave all other months one colour


def show_months(page: Page) -> None:
    metric = page.metric
    if metric.yearly_only:
        st.caption(tr("{label} has no monthly values.", label=metric.label))
        return
    order = page.assessment.order(metric, "year")[:_MOST_ROWS]  # so a change of month leaves the table alone
    values = metric.monthly(page.assessment.ledger)[order]
    finite = np.abs(values[np.isfinite(values)])
    has_outliers = finite.size and not metric.higher_is_better and finite.max() > _OUTLYING * np.median(finite)
    scale = (Scale.spanning_most if has_outliers else Scale.spanning)(values, metric)
    subject = with_unit(metric.title, metric.unit)
    about = {"metric": subject, "count": len(order)}
    st.caption(
        plain(tr("{metric} at the best {count} sites, in the order of the whole year. Brighter is better.", **about))
    )
    bands = scale.band_of(values) % (len(scale.colors) + 1)
    styles = "".join(f".months .b{band}{{{_look(color)}}}" for band, color in enumerate((*scale.colors, NO_VALUE)))
    header = "".join(f"<th>{markup(month)}</th>" for month in page.calendar.labels())
    rows = "".join(
        f"<tr><th>{markup(place_name(page.sites.names[row]))}</th>"
        + "".join(
            f"<td class=b{band}>{metric.show(value, unit=False) * bool(np.isfinite(value))}"
            for band, value in zip(its_bands, its_values, strict=True)
        )
        for row, its_bands, its_values in zip(order, bands.tolist(), values.tolist(), strict=True)
    )
    st.html(f'<div><style>{styles}</style><table class="months"><tr><th></th>{header}{rows}</table></div>')
    show_legend(scale)


def _look(color: Color) -> str:
    is_light = np.dot(color[:3], (0.299, 0.587, 0.114)) > 140
    return f"background:rgb{color};color:{'#111' if is_light else '#fff'}"
