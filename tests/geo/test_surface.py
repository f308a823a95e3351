import numpy as np
import pandas as pd
import pytest
import shapely
from scipy.interpolate import RegularGridInterpolator

from engine.core.errors import InputError
from engine.core.paths import DATA_DIR
from engine.geo.regions import iran_provinces
from engine.geo.surface import SurfaceGrid, can_interpolate, outline_around

SQUARE = (0, 0, 10, 10)


def sample(grid, values, latitude, longitude):
    return RegularGridInterpolator((grid.latitudes, grid.longitudes), grid.interpolate(values))((latitude, longitude))


@pytest.mark.parametrize(("count", "tolerance"), [(60, 0.03), (250, 0.01), (251, 0.01), (5000, 0.002)])
@pytest.mark.parametrize(("south", "west"), [(30, 50), (-45, -75)])
def test_recovers_a_known_surface(count, tolerance, south, west):
    def hills(latitude, longitude):
        return np.sin((latitude - south) / 3) * np.cos((longitude - west) / 4)

    rng = np.random.default_rng(count)
    latitude, longitude = south + rng.uniform(0, 10, count), west + rng.uniform(0, 10, count)
    grid = SurfaceGrid(latitude, longitude, (west + 1, south + 1, west + 9, south + 9))
    errors = grid.interpolate(hills(latitude, longitude)) - hills(grid.latitudes[:, None], grid.longitudes)
    assert np.sqrt(np.mean(errors**2)) < tolerance


def test_map_of_iran_is_true_to_the_centres_and_stays_in_their_range():
    sites = pd.read_csv(DATA_DIR / "sites.csv")
    yearly = pd.read_csv(DATA_DIR / "climate.csv").groupby("site")["ghi_kwh_m2"].sum()[sites["site"]].to_numpy()
    grid = SurfaceGrid(sites["latitude"], sites["longitude"], iran_provinces().bounds)
    # Sites lie between nodes. 3 % of the range is under a third of a band on a map of ten.
    at_sites = sample(grid, yearly, sites["latitude"], sites["longitude"])
    np.testing.assert_allclose(at_sites, yearly, atol=0.03 * np.ptp(yearly))
    assert yearly.min() <= grid.interpolate(yearly).min() < grid.interpolate(yearly).max() <= yearly.max()


def test_a_steady_slope_gets_no_bulls_eyes():
    latitude, longitude = (axis.ravel() for axis in np.meshgrid([0, 5, 10], [0, 5, 10]))
    surface = SurfaceGrid(latitude, longitude, SQUARE).interpolate(longitude)
    assert np.abs(surface - np.linspace(0, 10, surface.shape[1])).max() < 0.3


def test_sites_at_one_position_count_as_their_mean():
    grid = SurfaceGrid([0, 0, 10, 10], [0, 0, 0, 10], SQUARE)
    assert sample(grid, [1, 3, 5, 9], 0, 0) == pytest.approx(2)


def test_one_point_on_the_date_line_may_be_spelt_both_ways():
    latitude, longitude = [0, 0, 10, -10], [180, -180, 170, 170]
    grid = SurfaceGrid(latitude, longitude, (170, 0, 180, 10))
    assert sample(grid, [1, 3, 5, 9], 0, 180) == pytest.approx(2)


@pytest.mark.parametrize(
    ("latitude", "longitude", "expected"),
    [
        ([], [], False),
        ([30], [50], False),
        ([30, 31], [50, 52], False),
        ([30, 31, 31], [50, 52, 52], False),
        ([30, 31, 32, 35], [50, 52, 54, 60], False),
        ([30, 31, 30], [50, 52, 54], True),
        ([30, 30.01, 30], [50, 50.02, 50.04], True),
    ],
)
def test_only_sites_that_span_an_area_can_be_interpolated(latitude, longitude, expected):
    assert can_interpolate(latitude, longitude) is expected


def test_sites_in_a_line_are_refused():
    with pytest.raises(InputError, match="not in a line"):
        SurfaceGrid([1, 2, 3], [1, 2, 3], SQUARE)


@pytest.mark.parametrize("values", [[1, 2], [1, 2, np.nan]])
def test_missing_values_are_refused(values):
    with pytest.raises(InputError, match="each of its 3 sites"):
        SurfaceGrid([0, 10, 10], [0, 0, 10], SQUARE).interpolate(values)


@pytest.mark.parametrize(("latitude", "longitude"), [([5], [7]), ([5, 6], [7, 9]), ([89, -89, 0], [179, 179, -179])])
def test_outline_holds_the_sites_and_stays_on_the_globe(latitude, longitude):
    outline = outline_around(latitude, longitude)
    assert shapely.contains_xy(outline, longitude, latitude).all()
    assert shapely.box(-180, -90, 180, 90).covers(outline)
