import pytest

from engine import rank
from engine.technologies import TECHNOLOGY_KEYS


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_the_equations_end_in_the_rankings_value(open_page, technology):
    app = open_page("method", {"technology": technology, "site": "Yazd", "month": "7", "costs.interest_rate": "0"})
    expected = rank(technology, month=7, settings={"costs.interest_rate": 0}).set_index("site")["psi_eea_pct"]["Yazd"]
    equations = " ".join(each.value for each in app.latex)
    assert rf"\mathbf{{{expected:.2f}}}\,\%" in equations
    assert "= 0.0400" in equations  # a 25th of the investment each year


def test_the_comparison_with_the_study_ignores_the_sidebar(open_page):
    plain, changed = (open_page("method", {"tab": "study"} | link) for link in ({}, {"pv.tilt": "60"}))
    assert len(plain.metric) == 4
    assert [each.value for each in plain.metric] == [each.value for each in changed.metric]


def test_the_data_tab_sets_both_climates_side_by_side_and_names_the_misfits(open_page):
    app = open_page("method", {"tab": "data"})
    assert "**Urmia** is 16 % above its station" in " ".join(each.value for each in app.markdown)
    assert app.dataframe[0].value.set_index("Site").loc["Urmia", "Sunlight, as published (kWh/m²)"] == 12 * 165


def test_abroad_the_data_tab_gives_the_errors_of_that_countrys_climates(open_page):
    app = open_page("method", {"tab": "data", "country": "SG"})
    assert app.dataframe[0].value["zone"].iloc[-1] == "All land" and "Desert" not in app.dataframe[0].value.to_numpy()
    assert "Iran" not in app.table[0].value.to_string()


def test_the_trough_stands_beside_sam_and_its_paper(open_page):
    app = open_page("method", {"tab": "trough"})
    sam, paper = (table.value for table in app.dataframe[:2])
    assert sam["Site"].nunique() >= 6
    assert app.metric[0].value == f"{sam['Difference (%)'].abs().max():.1f} %"
    assert (paper["Ours at its DNI (GWh)"] / paper["Paper (GWh)"]).between(0.85, 1.15).all()


def test_solar_heat_stands_beside_the_published(open_page):
    tabriz_m2 = rank("heat").set_index("site").at["Tabriz", "area_m2"]
    ours, published = open_page("method", {"tab": "heat"}).table[0].value.at["Tabriz", "Collector area (m²)"].split()
    assert (float(ours), published) == (pytest.approx(tabriz_m2, rel=0.005), "(174.2)")
