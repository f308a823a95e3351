import re

import pytest

from docs.messages import read_catalog
from engine.country import country_named
from tests.browser import harness
from ui.navigation import PAGES

_INNER = '[class*="st-key-inner-"]'
PERSIAN_LETTER = re.compile("[\u0621-\u064a]")
# The text of the page, of its charts, and of the tables that canvases keep for screen readers.
WORDS_ON_PAGE = """() => {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), found = [];
  const others = 'script, style, noscript, code, .katex, [translate="no"], #js-plotly-tester, .st-key-language,' +
    ".atlas-map .credit";
  while (texts.nextNode()) if (!texts.currentNode.parentElement.closest(others)) found.push(texts.currentNode.data);
  return found;
}"""


@pytest.fixture(scope="module")
def latin_in_persian():
    """Symbols and names, such as DNI and PVGIS, that the translations themselves use."""
    texts = (
        text
        for entry in read_catalog()
        if entry.id
        for text in ([entry.string] * (not entry.pluralizable) or entry.string)
    )
    return {word for text in texts for word in latin_words(re.sub(r"\{[^}]*\}|\w+[._]\w[\w.=,]*|--[\w-]+", "", text))}


def latin_words(text):
    return re.findall("[A-Za-z]{3,}", text)


def english_on(tab, allowed):
    return {text for text in tab.evaluate(WORDS_ON_PAGE) if set(latin_words(text)) - allowed - {"EEA"}}


def every_tab(tab, selector='[class*="st-key-tabs-"]'):
    """Opens each of the page's tabs in turn, and each tab within it."""
    titles = tab.locator(selector).first.get_by_role("tablist").first.get_by_role("tab")
    for index in range(titles.count()):
        if titles.nth(index).get_attribute("aria-selected") != "true":
            with harness.answered(tab):
                titles.nth(index).click()
        yield
        if selector != _INNER and tab.locator(_INNER).count():
            yield from every_tab(tab, _INNER)


@pytest.mark.parametrize("name", PAGES)
def test_every_tab_is_in_persian(tab, address, latin_in_persian, name):
    """The fixture checks that there is no request to another host."""
    harness.visit(tab, f"{address}/{name}?lang=fa&preset=today&climate.calendar=solar_hijri")
    assert not latin_words(tab.title())
    english, opened = set(), 0
    for _ in every_tab(tab):
        assert not tab.get_by_test_id("stException").count()
        english, opened = english | english_on(tab, latin_in_persian), opened + 1
    assert opened >= 3 and not english
    assert tab.evaluate("getComputedStyle(document.querySelector('.headline')).direction") == "rtl"
    assert tab.evaluate("[...document.fonts].some(font => font.family == 'Vazirmatn' && font.status == 'loaded')")


@pytest.mark.parametrize("name", ["atlas", "site", "plan"])
def test_another_country_is_in_persian_but_for_places_that_have_no_persian_name(tab, address, latin_in_persian, name):
    country = country_named("JO")
    places = " ".join([*country.towns["name"], *country.regions.names, *country.centres.names])
    harness.visit(tab, f"{address}/{name}?lang=fa&country=JO")
    assert not english_on(tab, latin_in_persian | set(latin_words(places)))
    assert tab.locator(".st-key-country input").input_value() == "اردن"


def test_a_table_runs_from_the_right(tab, address):
    harness.visit(tab, f"{address}/?lang=fa")
    assert tab.locator(".st-key-ranking th").all_text_contents()[-2:] == ["ساختگاه", "#"]


def test_two_visitors_each_see_their_own_language(new_tab, address, latin_in_persian):
    """Neither link names a language, so the browsers do. Both ask for the same results at the same time."""
    persian, english = tabs = [new_tab(locale=locale) for locale in ("fa-IR", "en-GB")]
    for page in ("atlas", "your_data"):
        for tab in tabs:
            tab.goto(f"{address}/{page}?preset=today&pv.tilt=23", wait_until="commit")
        for tab in tabs:
            harness.settle(tab)
        assert not english_on(persian, latin_in_persian)
        assert not [text for text in english.evaluate(WORDS_ON_PAGE) if PERSIAN_LETTER.search(text)]
        assert english_on(english, latin_in_persian)


@pytest.mark.parametrize(("locale", "lang"), [("en-GB", "fa"), ("fa-IR", "en")])
def test_sliders_run_the_way_of_the_page_and_not_of_the_browser(new_tab, address, locale, lang):
    tab = new_tab(locale=locale)
    tab.goto(f"{address}/your_data?lang={lang}&preset=today")
    harness.settle(tab)
    track = tab.locator(".st-key-sidebar-costs-interest_rate").get_by_role("group").bounding_box()  # 0 to 50 %
    with harness.answered(tab):
        tab.mouse.click(track["x"] + (0.1 if lang == "fa" else 0.9) * track["width"], track["y"] + track["height"] / 2)
    assert "costs.interest_rate=0.4" in tab.url


def test_a_phone_folds_the_sidebar_out_of_sight(tab, address):
    tab.set_viewport_size(harness.PHONE)
    tab.goto(f"{address}/your_data?lang=fa")
    harness.settle(tab)
    assert tab.get_by_test_id("stSidebarContent").bounding_box()["x"] >= harness.PHONE["width"]
    assert tab.get_by_test_id("stMainMenu").bounding_box()["x"] >= 0
