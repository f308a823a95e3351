"""How sure the ranking is, and which errors matter most."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from plotly.subplots import make_subplots

from engine.core.language import N_, place_name, quantity, tr
from engine.core.words import ordinal, rank_range, with_unit
from engine.decision.findings import certainty_sentences
from engine.decision.uncertainty import TOP, Certainty, certainty

from ...cache import simulated
from ...charts import BLUE, GREEN, GREY, ORANGE, PINK, download_csv, draw_table, label, number_column, show_chart
from ...controls import inner_tabs, options, view_control
from ...frame import Page
from ...text import finding, markup, plain
from ...viewport import column_width_px

_MOST_ROWS = 40
_ROOM_FOR_VALUES_PX = 640
_TIER_COLORS = (BLUE, ORANGE, GREEN, PINK, GREY)  # the last for all below


def show_certainty(page: Page) -> None:
    result = certainty(page.assessment, page.metric, page.period, simulated)
    method = tr(
        "We redid the ranking {draws:,} times, each with other likely errors in weather, losses and costs. The best "
        "site of a tier beats all of the lower tiers at least {confidence:.0f} times in 100. To change the errors "
        "assumed, look for Uncertainty under All settings.",
        draws=result.draws,
        confidence=100 * page.scenario.uncertainty.tier_confidence,
    )
    finding(*certainty_sentences(result), method)
    tabs = {
        tr("Likely ranks"): lambda: _intervals(page, result),
        tr("Cautious and hopeful figures"): lambda: _table(page, result),
        tr("Which errors matter most"): lambda: _tornado(page, result),
    }
    inner_tabs(tabs, "certainty")


def _intervals(page: Page, result: Certainty) -> None:
    if page.all_tie:
        return
    metric, ranking = page.metric, result.ranking()
    shown = ranking[(np.arange(len(ranking)) < _MOST_ROWS) | (ranking.index == page.selected_row)]
    shown = shown.join(result.table[["p90", "p10"]]).assign(value=shown[metric.column], line=range(len(shown)))
    wide, has_chance = column_width_px(1) >= _ROOM_FOR_VALUES_PX, len(ranking) > TOP
    titles = [markup(with_unit(metric.symbol or metric.label, metric.unit))] * wide + [tr("Rank")]
    rank_column, chance_column = len(titles), len(titles) + 1
    titles += [tr("Chance of the top five") if wide else tr("Top five")] * has_chance
    widths = [2] * rank_column + [1.1] * has_chance
    figure = make_subplots(cols=len(titles), shared_yaxes=True, column_widths=widths, horizontal_spacing=0.04)

    finite = shown[["p90", "p10"]].where(np.isfinite)
    ends = shown[["p90", "p10"]].clip(finite.min(axis=None), finite.max(axis=None))  # "never" runs to the edge
    for tier, sites in shown.groupby(shown["tier"].clip(upper=len(_TIER_COLORS))):
        name = tr("Tier {tier} and below", tier=tier) if sites["tier"].max() > tier else tr("Tier {tier}", tier=tier)
        look = {"marker_color": _TIER_COLORS[tier - 1], "name": name, "y": sites["line"], "row": 1, "showlegend": False}
        look |= {"hovertext": [_tip(page, site) for site in sites.to_dict("records")], "hoverinfo": "text"}
        spans = {rank_column: (sites["rank_low"] - 0.4, sites["rank_high"] + 0.4, sites["rank"])}
        if wide:
            spans[1] = (ends["p90"][sites.index], ends["p10"][sites.index], sites["value"].where(np.isfinite))
        for column, (start, end, best) in spans.items():
            figure.add_bar(base=start, x=end - start, orientation="h", opacity=0.4, width=0.55, col=column, **look)
            named = look | {"showlegend": column == rank_column}
            figure.add_scatter(x=best, mode="markers", marker_size=8, col=column, **named)
        if has_chance:
            text = {"text": [quantity(f"{pct:.0f}", "%") for pct in sites["top5_pct"]], "textposition": "outside"}
            figure.add_bar(x=sites["top5_pct"], orientation="h", width=0.7, col=chance_column, **text, **look)

    for column, title in enumerate(titles, start=1):
        figure.update_xaxes(title=title, title_standoff=12, side="top", showgrid=True, zeroline=False, col=column)
    worst, room = int(shown["rank_high"].max()), max(shown["top5_pct"].max(), 1) * (1.3 if wide else 1.8)
    every = next(step for step in (1, 5, 10, 50, 100, 500, 1000) if worst / step <= (8 if wide else 5))
    figure.update_xaxes(range=[0.3, worst + 0.7], tickvals=[1, *range(every, worst + 1, every)], col=rank_column)
    figure.update_xaxes(range=[0, room], showticklabels=False, showgrid=False, col=chance_column)
    names = shown["site"].map(place_name).str[:24].map(label)
    figure.update_yaxes(
        tickvals=shown["line"], ticktext=names.mask(names.index == page.selected_row, "<b>" + names + "</b>"),
        range=[len(shown) - 0.4, -0.6], showgrid=False, zeroline=False,
    )  # fmt: skip
    st.caption(
        tr(
            "The best {count} sites. Dots are our best estimates, and bars hold at least eight results in ten. "
            "Sites of one colour are too close to call.",
            count=len(shown),
        )
    )
    show_chart(
        figure, tr("Ranges of value and rank, and the chance of the top five, by site"), height=18 * len(shown) + 110,
        barmode="overlay", legend={"yanchor": "top", "y": 0, "itemclick": False, "itemdoubleclick": False},
    )  # fmt: skip


def _tip(page: Page, site: dict) -> str:
    values = {name: page.metric.show(site[name]) for name in ("value", "p90", "p10")}
    lines = (
        tr("<b>{site}</b>, tier {tier}", site=label(site["site"]), tier=site["tier"]),
        tr("{value}; cautious {p90}, hopeful {p10}", **values),
        tr("Rank {rank}, likely {ranks}", rank=site["rank"], ranks=rank_range(site["rank_low"], site["rank_high"])),
    )
    return "<br>".join(lines)


def _table(page: Page, result: Certainty) -> None:
    metric = page.metric
    meanings = {
        "": (tr("Best estimate"), tr("With no error in any input.")),
        "p90_": (tr("Cautious, P90"), tr("Over the plant's life, it does at least this well nine times in ten.")),
        "p50_": (tr("Middle, P50"), tr("It is as likely to do better as worse.")),
        "p10_": (tr("Hopeful, P10"), tr("It does this well one time in ten.")),
        "p90_one_year_": (
            tr("A poor year, P90"),
            tr("Nine single years in ten do at least this well. A lifetime figure takes every year to be that one."),
        ),
    }
    values = [prefix + metric.column for prefix in meanings]
    table = result.ranking().round(dict.fromkeys(values, metric.decimals) | {"top5_pct": 1})
    places = metric.places(table[metric.column])
    columns = {"rank": number_column("#"), "site": tr("Site")}
    for name, (title, meaning) in zip(values, meanings.values(), strict=True):
        columns[name] = number_column(with_unit(title, metric.unit), places, help=meaning)
    columns |= {"ranks": tr("Likely ranks"), "tier": number_column(tr("Tier"))}
    columns |= {"top5_pct": number_column(tr("Top five (%)"))} if len(table) > TOP else {}
    shown = result.ranking().round(dict.fromkeys(values, places))
    shown["ranks"] = list(map(rank_range, table["rank_low"], table["rank_high"]))
    blank = metric.if_infinite if np.isinf(table[values]).any(axis=None) else tr("no data")
    draw_table(shown, columns, placeholder=blank, alt=tr("Uncertainty of every site"))
    download_csv(table, f"certainty-{page.technology.key}-{metric.key}-{page.period}")


def _tornado(page: Page, result: Certainty) -> None:
    metric, row = page.metric, page.site_row
    names = {name: place_name(name) for name in sorted(page.sites.names, key=place_name)}
    view_control(st.selectbox, tr("Site"), "site", page.sites.names[row], **options(names), width=280)
    best, swings = page.assessment.values(metric, page.period)[row], result.tornado(row)
    swings = swings[swings["swing"] >= 0.5 * 10.0**-metric.decimals]
    about = {"metric": metric.in_sentence, "site": plain(place_name(page.sites.names[row]))}
    if not np.isfinite(best):
        st.info(tr("{site} has no value to vary: its {metric} is “{value}”.", value=metric.show(best), **about))
        return
    if swings.empty:
        st.info(tr("None of the uncertain inputs moves {metric} at {site}.", **about))
        return
    st.caption(
        tr(
            "Each bar sets one input as low, or as high, as it is one time in ten, and is labelled with that change. "
            "An error that all sites share moves the value, but hardly the rank."
        )
    )
    scopes, labels = {True: N_("here; ranks {ranks}"), False: N_("at all sites; ranks {ranks}")}, []
    for each in swings.itertuples():
        scope = tr(scopes[each.local], ranks=rank_range(*sorted((each.rank_low, each.rank_high))))
        labels.append(f"{tr(each.label)}<br><i>{scope}</i>")
    ends = swings[["value_low", "value_high"]].to_numpy() - best
    reach = np.abs(ends[np.isfinite(ends)]).max(initial=0) or abs(best) or 1.0
    figure = go.Figure()
    for end, legend, color in (("low", tr("Input lower"), ORANGE), ("high", tr("Input higher"), BLUE)):
        values, texts, tips = swings[f"value_{end}"], [], []
        for change, unit, value, rank in zip(swings[end], swings["unit"], values, swings[f"rank_{end}"], strict=True):
            text = quantity(f"{change:+.{int(abs(change) < 10)}f}".replace("-", "−"), unit)
            texts.append(text if np.isfinite(value) else f"{text}: {metric.show(value)}")
            tips.append(tr("{value}, {rank}", value=metric.show(value), rank=ordinal(rank)))
        figure.add_bar(
            y=labels, x=(values - best).clip(-1.1 * reach, 1.1 * reach), base=best, orientation="h", name=legend,
            marker_color=color, text=texts, textposition="outside", cliponaxis=False, hovertext=tips, hoverinfo="text",
        )  # fmt: skip
    axis = {"title": markup(with_unit(metric.title, metric.unit)), "range": [best - 1.7 * reach, best + 1.7 * reach]}
    show_chart(
        figure, tr("Tornado chart of the uncertain inputs"), height=46 * len(swings) + 100, barmode="overlay",
        bargap=0.4, xaxis=axis | {"showgrid": True}, yaxis={"autorange": "reversed"},
    )  # fmt: skip
