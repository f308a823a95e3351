"""Which site is best when several things matter at once: criteria compared in pairs, and the ranking that follows."""

import math

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.ahp import CONSISTENCY_LIMIT, SAATY_SCALE, Pair, Priorities, in_words, pairs
from engine.accounting.metrics import LCOE, POWER, PSI_EEA, Metric
from engine.core.language import quantity, tr
from engine.core.words import with_unit
from engine.decision.scorecard import Scorecard
from engine.technologies.heat.metrics import AHP_SCORE, COMPARISON_SETTINGS, PAYBACKS

from ...charts import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    RED,
    SKY,
    download_csv,
    draw_table,
    label,
    number_column,
    show_chart,
)
from ...controls import bound, options
from ...frame import Page
from ...state import change_settings
from ...text import finding, show_cautions, show_figures

_COLORS = (BLUE, ORANGE, GREEN, PINK, SKY, RED, GREY)
_STEPS = tuple(round(times, 4) for times in SAATY_SCALE)  # short, since they go into links
_MOST_ROWS, _PER_ROW, _LONGEST_TITLE = 40, 3, 20
# These judgements have settings of their own, which solar heat's priority score reads too.
_SETTING_OF = {
    f"judgement.heat.{PAYBACKS[first].key}.{PAYBACKS[second].key}": setting
    for (first, second), setting in zip(pairs(len(PAYBACKS)), COMPARISON_SETTINGS, strict=True)
}


def show_priorities(page: Page) -> None:
    if not (metrics := _choose_criteria(page)):
        advice = tr("Pick one or more metrics above, then say which counts for more.")
        finding(tr("Choose what matters to you."), advice)
        return
    keys = {
        (a, b): f"judgement.{page.technology.key}.{metrics[a].key}.{metrics[b].key}" for a, b in pairs(len(metrics))
    }
    keys = {pair: _SETTING_OF.get(key, key) for pair, key in keys.items()}
    judgements = tuple(float(page.scenario.value(key)) for key in keys.values())
    priorities = Priorities(tuple(metric.in_sentence for metric in metrics), judgements)
    card = Scorecard(page.assessment, metrics, page.month, priorities)
    finding(
        card.sentence(),
        tr("Say which of each pair matters more. The analytic hierarchy process turns your answers into weights."),
        tr(
            "Each criterion shares out its weight, and a site that does twice as well gets twice as much. So a "
            "criterion on which the sites hardly differ hardly moves the order, whatever its weight. Scores add "
            "up to 100, so the average site has {mean}.",
            mean=f"{100 / len(card.scores):.{card.decimals}f}",
        ),
    )
    for start in range(0, len(keys), _PER_ROW):
        for column, pair in zip(st.columns(_PER_ROW, gap="medium"), list(keys)[start:], strict=False):
            with column:
                _comparison(priorities, pair, keys[pair])
    _weights(priorities)
    left, right = st.columns([2, 3], gap="medium")
    with left:
        _score_chart(card)
    with right:
        _score_table(card)


def _choose_criteria(page: Page) -> list[Metric]:
    """They come back in the technology's own order."""
    technology, setting = page.technology, f"criteria.{page.technology.key}"
    offered = {metric.key: metric for metric in technology.metrics if metric is not AHP_SCORE}
    usual = [metric.key for metric in (PAYBACKS if technology.key == "heat" else (POWER, PSI_EEA, LCOE))]
    chosen = str(dict(page.scenario.priorities).get(setting, ",".join(usual))).split(",")
    keys = [key for key in dict.fromkeys(chosen) if key in offered][: len(_COLORS)]
    bound(
        st.multiselect, tr("What matters"), setting, keys,
        lambda new: change_settings({setting: ",".join(new) or "none"}),
        **options({key: metric.label for key, metric in offered.items()}), max_selections=len(_COLORS), wrap=True,
    )  # fmt: skip
    return [page.currency.metric(metric) for key, metric in offered.items() if key in keys]


def _comparison(priorities: Priorities, pair: Pair, setting: str) -> None:
    first, second = (priorities.criteria[index] for index in pair)
    times = float(priorities.matrix[pair])
    shown = next((step for step in _STEPS if math.isclose(step, times, rel_tol=0.02)), times)  # a link may give 2.5
    steps = {step: _on_the_slider(step) for step in sorted({*_STEPS, shown}, reverse=True)}
    question = tr("{first} or {second}?", first=_capitalised(first), second=second)
    bound(st.select_slider, question, setting, shown, lambda new: change_settings({setting: new}), **options(steps))
    is_worst = not priorities.consistent and pair == priorities.worst_pair
    st.caption(
        f"{_capitalised(in_words(first, second, shown))}." + f" :orange-badge[{tr('Look here first')}]" * is_worst
    )


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def _on_the_slider(times: float) -> str:
    if times == 1:
        return tr("equal")
    return tr("← {times:.3g}×", times=times) if times > 1 else tr("{times:.3g}× →", times=1 / times)


def _weights(priorities: Priorities) -> None:
    figures: list[tuple[str, str, str | None]] = [
        (tr("Weight of {name}", name=name), quantity(f"{100 * weight:.0f}", "%"), None)
        for name, weight in zip(priorities.criteria, priorities.weights, strict=True)
    ]
    if len(priorities.criteria) > 2:
        hint = tr(
            "0 when the answers agree with one another. Above {consistency_limit}, they need another look.",
            consistency_limit=CONSISTENCY_LIMIT,
        )
        figures.append((tr("Consistency ratio"), quantity(f"{priorities.consistency_ratio:.2f}"), hint))
    show_figures(figures)
    show_cautions(filter(None, [priorities.caution()]))


def _score_chart(card: Scorecard) -> None:
    rows, figure = card.order[:_MOST_ROWS], go.Figure()
    for index, metric in enumerate(card.metrics):
        figure.add_bar(
            x=card.points[rows, index], orientation="h", name=metric.label, marker_color=_COLORS[index],
            customdata=[metric.show(value) for value in card.values[index][rows]],
            hovertemplate=tr("{score} points for %{{customdata}}", score=f"%{{x:.{card.decimals}f}}"),
        )  # fmt: skip
    names = [label(card.assessment.sites.names[row]) for row in rows]
    show_chart(
        figure, tr("Scores by criterion"), height=20 * max(len(rows), 5) + 130, barmode="stack", showlegend=True,
        legend_traceorder="normal", hovermode="y unified", xaxis_title=tr("Score (points)"),
        yaxis={"tickvals": list(range(len(rows))), "ticktext": names, "range": [len(rows) - 0.4, -0.6]},
    )  # fmt: skip


def _score_table(card: Scorecard) -> None:
    """The values behind the scores. The download adds each criterion's points."""
    table, blanks, places = card.table(), set(), {}
    columns = {"rank": number_column("#", width=34), "site": tr("Site")}
    columns["ahp_score"] = number_column(tr("Score"), card.decimals)
    for metric, values in zip(card.metrics, card.values, strict=True):
        title = metric.symbol if len(metric.label + metric.unit) > _LONGEST_TITLE and metric.symbol else metric.label
        places[metric.column] = metric.places(values)
        columns[metric.column] = number_column(with_unit(title, metric.unit), places[metric.column], help=metric.title)
        blanks |= set(map(metric.show, values[~np.isfinite(values)]))
    draw_table(
        table.round(places), columns, alt=tr("Scores and the values behind them"), row_height=23,
        height=min(23 * len(table) + 37, 750), placeholder=" / ".join(sorted(blanks)),
    )  # fmt: skip
    download_csv(table, f"priorities-{card.assessment.technology.key}")
