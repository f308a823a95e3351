from dataclasses import replace

import pytest

from engine.accounting.metrics import LCOE, PSI_EEA
from engine.climate.anywhere import position_name
from engine.core.language import local_digits, place_name, speaking, tr
from engine.core.persian import filled

LEFT_TO_RIGHT, RIGHT_TO_LEFT, END = "\u2066", "\u2067", "\u2069"


@pytest.mark.parametrize(
    ("text", "persian"),
    [
        ("1,234.5", "۱٬۲۳۴٫۵"),
        ("12.5 %", f"{RIGHT_TO_LEFT}{LEFT_TO_RIGHT}۱۲٫۵{END}٪{END}"),
        ("-3", f"{LEFT_TO_RIGHT}−۳{END}"),
        ("2019-2024, TMY3.", "۲۰۱۹-۲۰۲۴, TMY3."),
    ],
)
def test_digits_follow_the_reader(text, persian):
    assert local_digits(text) == text
    with speaking("fa"):
        assert local_digits(text) == persian


def test_a_sentence_localises_numbers_and_built_in_places_but_not_what_was_typed():
    values = {"site": "Yazd", "own": "Farm 2", "mw": 1500.0, "typed": "1.5", "key": "pv.tilt"}
    assert filled("{site} {own} {mw:,.0f} «{typed}» `{key}`", values, "IR") == (
        f"یزد {LEFT_TO_RIGHT}Farm 2{END} ۱٬۵۰۰ «{LEFT_TO_RIGHT}1.5{END}» `pv.tilt`"
    )


def test_a_percent_sign_is_kept_apart_from_its_number_so_that_it_stays_on_the_left():
    assert filled("{gain:.1f}٪ برق", {"gain": 12.5}, "IR") == f"{LEFT_TO_RIGHT}۱۲٫۵{END}٪ برق"


def test_a_position_says_which_figure_is_which():
    with speaking("fa"):
        assert place_name(position_name(30.407, 55.994)) == "۳۰٫۴۱ شمالی، ۵۵٫۹۹ شرقی"
        assert place_name(position_name(-23.5, -70.4)) == "۲۳٫۵۰ جنوبی، ۷۰٫۴۰ غربی"


def test_only_built_in_places_are_renamed():
    with speaking("fa"):
        assert [place_name(name) for name in ("Fars", "Shiraz", "Farm 2")] == ["فارس", "شیراز", "Farm 2"]
    assert place_name("Fars") == "Fars"


def test_a_declaration_copied_for_one_reader_still_serves_another():
    label, by_metric = "Simulating a year, hour by hour", {PSI_EEA: 1}
    with speaking("fa"):
        copy = replace(replace(LCOE, label=label), decimals=0)
        assert copy.label == tr(label) == tr(tr(label)) != label
        assert PSI_EEA in by_metric
    assert copy.label == label
