import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_bvp, solve_ivp

from engine.settings.catalog import SETTINGS
from engine.technologies.heat.collector import (
    Surroundings,
    casing_loss_w_m2k,
    factors,
    glass_to_air_w_m2k,
    hollands_nusselt,
    operating_point,
    plate_to_glass_w_m2k,
    transmittance_absorptance,
)
from engine.technologies.heat.rating import rate
from engine.technologies.heat.settings import Collector

MILD = Surroundings(temp_air_c=15.0, wind_m_s=2.4, tilt=45)
any_collector = st.builds(
    Collector,
    **{
        key.partition(".")[2]: st.sampled_from([setting.low, setting.default, setting.high])
        for key, setting in SETTINGS.items()
        if setting.section == "collector"
    },
)


def test_worked_example_of_the_factors():
    """0.5 mm of copper, 10 mm tubes 150 mm apart, and U_L of 8 W/m²K, against the heat equations solved numerically."""

    def sheet(x_m, state):
        """From midway between two tubes to one of them. The sheet's distance from stagnation is 1 at the tube."""
        return np.array([state[1], 8 / (385 * 0.0005) * state[0]])

    x_m = np.linspace(0, 0.07, 50)
    solved = solve_bvp(sheet, lambda middle, tube: np.array([middle[1], tube[0] - 1]), x_m, np.ones((2, 50)), tol=1e-7)
    from_sheet_w_mk = 2 * 385 * 0.0005 * solved.y[1, -1]
    to_water_w_m2k = 1 / (1 / (from_sheet_w_mk + 8 * 0.01) + 1 / (300 * np.pi * 0.01)) / 0.15
    outlet = solve_ivp(lambda _, left: -to_water_w_m2k * left / (0.015 * 4182), (0, 1), [1.0], rtol=1e-9).y[0, -1]
    expected = [from_sheet_w_mk / (8 * 0.14), to_water_w_m2k / 8, 0.015 * 4182 * (1 - outlet) / 8]

    found = factors(Collector(tube_spacing_mm=150, tube_diameter_mm=10, tube_wall_mm=0, flow_kg_s_m2=0.03 / 2), 8.0)
    np.testing.assert_allclose([found.fin, found.efficiency, found.heat_removal], expected, rtol=1e-5)
    np.testing.assert_allclose(expected, [0.937, 0.841, 0.797], atol=1e-3)


def test_casing_loss_by_hand():
    back, edges = 0.045 / 0.050, 0.045 / 0.025 * 6 * 0.075 / 2  # 6 m of edge, 75 mm deep, around 2 m²
    assert casing_loss_w_m2k(Collector()) == pytest.approx(back + edges)


def test_still_air_only_conducts():
    np.testing.assert_array_equal(hollands_nusselt(np.array([-5e4, 0, 1700]), 0), 1)


@given(any_collector, st.floats(-40, 50), st.floats(0, 15), st.floats(0, 90), st.floats(1, 99), st.floats(0, 1200))
def test_heat_flows_agree_at_convergence(collector, air_c, wind_m_s, tilt, inlet_c, sun_w_m2):
    around = Surroundings(air_c, wind_m_s, tilt)
    point = operating_point(collector, around, inlet_c, sun_w_m2)
    plate_c, glass_c = point.plate_c, point.glass_c
    to_glass = plate_to_glass_w_m2k(collector, around, plate_c, glass_c) * (plate_c - glass_c)
    to_air = glass_to_air_w_m2k(collector, around, glass_c) * (glass_c - air_c)
    assert to_glass == pytest.approx(to_air, abs=1e-4)
    lost = to_air + casing_loss_w_m2k(collector) * (plate_c - air_c)
    assert point.useful_w_m2 + lost == pytest.approx(sun_w_m2 * transmittance_absorptance(collector), abs=1e-4)


@pytest.mark.parametrize(
    "worse",
    [{"plate_emittance": 0.95}, {"plate_conductivity_w_mk": 50}, {"tube_spacing_mm": 200}, {"back_insulation_mm": 20}],
)
def test_a_cheaper_construction_gains_less(worse):
    gains = [operating_point(each, MILD, 50.0, 800.0).useful_w_m2 for each in (Collector(**worse), Collector())]
    assert gains[0] < gains[1]


@pytest.mark.parametrize("collector", [Collector(), Collector(plate_emittance=0.95)])
def test_the_rating_stands_for_the_full_model(collector):
    rise_k, sun_w_m2 = np.arange(0.0, 80, 5)[:, None], np.arange(200.0, 1100, 100)
    full, rating = operating_point(collector, MILD, 15 + rise_k, sun_w_m2).useful_w_m2, rate(collector, MILD)
    fitted = rating.optical * sun_w_m2 - rating.linear_in(sun_w_m2) * rise_k - rating.quadratic_w_m2k2 * rise_k**2
    np.testing.assert_allclose(fitted[full > 0], full[full > 0], atol=8)  # 1 % of the rating's sunlight
