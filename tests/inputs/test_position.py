import pytest

from engine import InputError
from engine.inputs.typed import parse_position


@pytest.mark.parametrize(
    "text", ["32.5, 54.1", " 32.5 54.1", "32.50° N, 54.10° E", "(32.5;54.1)", "۳۲٫۵، ۵۴٫۱", "32,5; 54,1", "32.5,54.1"]
)
def test_reads_a_position_as_people_type_it(text):
    assert parse_position(text) == (32.5, 54.1)


def test_south_and_west_are_negative():
    assert parse_position("12 S, 7.5w") == parse_position("−12, -7.5") == (-12, -7.5)


@pytest.mark.parametrize("text", ["Yazd", "32.5", "35 41 51 25", "95, 54", "nan, nan", "54 E, 32 E"])
def test_refuses_what_is_no_position(text):
    with pytest.raises(InputError, match="latitude, then longitude"):
        parse_position(text)


@pytest.mark.parametrize(
    "text", ["35°41′N 51°25′E", "35°41′N, 51°25′E", "N35°41' E51°25'", "35 41 N 51 25 E", "35°41′ 51°25′"]
)
def test_reads_degrees_and_minutes(text):
    assert parse_position(text) == pytest.approx((35 + 41 / 60, 51 + 25 / 60))
