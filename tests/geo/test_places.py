import pytest

from engine.geo.places import iran_towns
from engine.geo.regions import iran_districts_by_province, iran_provinces


@pytest.mark.parametrize(
    ("town", "name_fa", "province"),
    [("Tabas", "طبس", "South Khorasan"), ("Ferdows", "فردوس", "South Khorasan"), ("Fardis", "فردیس", "Alborz")],
)
def test_towns_that_changed_province_lie_in_todays(town, name_fa, province):
    row = iran_towns().query("name == @town").iloc[0]
    assert (row["name_fa"], row["province"]) == (name_fa, province)
    assert iran_provinces().locate(row["latitude"], row["longitude"]) == [province]


def test_a_town_has_its_present_persian_name_and_not_a_former_one():
    assert iran_towns().query("name == 'Pakdasht'")["name_fa"].iloc[0] == "پاکدشت"


def test_every_district_and_town_lies_in_one_of_the_31_provinces():
    assert set(iran_districts_by_province().names) == set(iran_towns()["province"]) == set(iran_provinces().names)


def test_lake_urmia_is_shared_by_its_two_provinces():
    assert iran_provinces().locate([37.5, 37.6], [45.4, 45.75]) == ["West Azerbaijan", "East Azerbaijan"]
