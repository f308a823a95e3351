"""Text on the page. Whatever may hold a user's words goes through here, so that it stays text."""

import html
import re
from collections.abc import Iterable

import streamlit as st

from engine.core.language import ngettext


def plain(text: str) -> str:
    """Escape for Streamlit's Markdown: labels, captions, warnings, `st.table`."""
    # Escaping alone does not stop Markdown from linking addresses or drawing :icons:, but a word joiner does.
    unlinked = re.sub(r"(:(?=\S)|@|(?<=www)\.)", "\u2060\\1\u2060", text, flags=re.IGNORECASE)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", unlinked).replace(r"ψ\_EEA", "ψ*EEA*")  # style.css lowers it


def markup(text: str) -> str:
    """Escape for HTML and for Plotly's labels, keeping figures with their units and setting ψ_EEA's subscript."""
    return html.escape(text, quote=False).replace("ψ_EEA", "ψ<sub>EEA</sub>").replace(" %", "\u00a0%")


def unmarked(text: str) -> str:
    """For lists of choices and tables' headings, which take no markup."""
    return text.replace("ψ_EEA", "ψₑₑₐ")


def headline(sentence: str, qualifier: str = "", more: str = "", *, tag: str = "h1") -> None:
    """The page's answer in one sentence, a line that keeps it from misleading, and the rest behind a help icon."""
    icon = f' <span class="more" tabindex="0"><span role="note">{markup(more)}</span></span>' if more else ""
    st.html(f'<div class="headline"><{tag}>{markup(sentence)}</{tag}><p>{markup(qualifier)}{icon}</p></div>')


def finding(sentence: str, qualifier: str = "", more: str = "") -> None:
    """The headline of a tab."""
    headline(sentence, qualifier, more, tag="h2")


def show_cautions(cautions: Iterable[str]) -> None:
    """The first in full, and the rest a click away, so that they do not push the answer off the screen."""
    if not (texts := [plain(caution) for caution in cautions]):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(texts[0], icon=":material/warning:")
        if texts[1:]:
            with st.popover(ngettext("{count} more caution", "{count} more cautions", len(texts) - 1), type="tertiary"):
                for text in texts[1:]:
                    st.warning(text)


def show_figures(figures: Iterable[tuple[str, str, str | None]]) -> None:
    """A row of cards, each with a title, a value and its help."""
    with st.container(horizontal=True):
        for title, value, hint in figures:
            st.metric(plain(title), value, help=hint and hint.replace("ψ_EEA", "ψ*EEA*"), border=True)
