import io
import re
from dataclasses import replace

import numpy as np
import pytest
import shapely
from PIL import Image
from pyproj import Geod

from engine.accounting.metrics import LCOE
from engine.cells import cells_of
from engine.country import IRAN, country_named
from engine.dataset import Dataset, embedded_dataset
from engine.outputs.maps.backdrop import backdrop, frame_of, svg_path
from engine.outputs.maps.layers import Map, Pins
from engine.outputs.maps.printed import map_figure
from engine.outputs.maps.relief import relief
from engine.outputs.maps.scale import Scale
from engine.outputs.maps.sites import cell_raster, sites_map

LUT_DESERT = (30.6, 59.0)


def at(image, bounds, latitude, longitude):
    (west, south, east, north), (height, width) = bounds, image.shape
    return image[int((north - latitude) / (north - south) * height), int((longitude - west) / (east - west) * width)]


def map_of(dataset, values):
    return sites_map(dataset, values, Scale.spanning(values, LCOE))


def test_a_few_sites_colour_only_the_land_near_them_and_the_centres_all_of_it():
    sites = IRAN.sites_at([37.4, 33.5, 35.2, 25.4], [46.2, 48.4, 52.3, 60.6])
    surface, pins = map_of(Dataset(sites, IRAN.regions), np.arange(4.0)).layers
    assert (
        at(surface.opacity, surface.bounds, 35.2, 52.3) == 1 and at(surface.opacity, surface.bounds, *LUT_DESERT) == 0
    )
    assert len(set(pins.fills)) == 4
    assert map_of(embedded_dataset(), IRAN.centres.latitude).layers[0].opacity is None


def test_no_value_is_painted_around_a_site_that_never_pays_back():
    surface = map_of(embedded_dataset(), np.where(np.array(IRAN.centres.names) == "Yazd", np.inf, 5.0)).layers[0]
    assert [at(surface.values, surface.bounds, *place) for place in ((31.9, 54.37), (32.65, 51.67))] == [np.inf, 5]


@pytest.mark.parametrize("code", ["IR", "FJ"])
def test_each_cell_is_painted_where_it_lies(code):
    cells = cells_of(country_named(code))
    raster = cell_raster(cells, np.arange(len(cells)), Scale.spanning(np.arange(2), LCOE))
    east = cells.country.regions.unwrapped(cells.longitude)
    for cell in np.random.default_rng(0).integers(len(cells), size=100):
        assert at(raster.values, raster.bounds, cells.latitude[cell], east[cell]) == cell


def test_sites_across_the_date_line_share_one_small_map():
    fiji = country_named("Fiji")
    sites = fiji.sites_at([-17.8, -16.5, -16.85], [178.0, 179.3, -179.95])
    drawn = map_of(replace(embedded_dataset(fiji), sites=sites, regions=None), np.arange(3.0))
    for west, _, east, _ in (frame_of(drawn).extent, frame_of(drawn).beside(drawn.layers[0].bounds)):
        assert west < 178 and east > 180.05 and east - west < 6


def test_the_first_view_leaves_out_far_islets_but_no_centre():
    chile, usa = (frame_of(Map(each, [], regions=each.regions, title="")) for each in map(country_named, ("CL", "US")))
    assert chile.extent[0] < -109 and chile.focus[0] > -80  # Easter Island
    assert usa.focus[1] < 21.4  # Honolulu


def test_neighbours_are_named_on_both_sides_of_the_date_line():
    russia = country_named("Russia")
    names = {each["name"]: each["spots"] for each in backdrop(russia, russia.regions, russia.regions.bounds).names}
    assert names["Mongolia"] and "Russia" not in names and names["United States"][0][0] > 180


def test_a_path_is_steps_in_thousandths_of_a_degree():
    shapes = [shapely.Polygon([(1, 2), (1.5, 2), (1, 1.75)]), shapely.Point(-3, 4), shapely.LineString()]
    assert svg_path(shapes) == "M1000 2000l 500 0 -500 -250 0 250M-3000 4000l 0 0"


@pytest.mark.parametrize(("peak", "plain"), [((35.95, 52.11), (34.6, 54.5)), ((-3.07, 37.35), (-1.5, 40.5))])
def test_a_volcano_is_lit_from_the_north_west_and_a_plain_is_even(peak, plain):
    """Damavand in the finest tiles, and Kilimanjaro in the coarsest."""
    content, bounds = relief((peak[1] - 1, peak[0] - 2, plain[1] + 1, plain[0] + 2), 6_000_000)
    grey = np.asarray(Image.open(io.BytesIO(content))).astype(int)
    lit, shaded = (at(grey, bounds, peak[0] + step, peak[1] - step) for step in (0.06, -0.06))
    assert lit > 140 and shaded < 110 and abs(at(grey, bounds, *plain) - 128) < 8


def test_the_printed_scale_bar_is_true_both_ways_in_the_far_north():
    norway, places = country_named("Norway"), np.array([[64, 64, 66], [12, 16, 12]], float)
    figure = map_figure(Map(norway, [Pins(*places, ["", "", ""])], regions=norway.regions, title=""))
    dots = np.array(re.findall(r'cx="(\S+)" cy="(\S+)" r="3.5"', figure), float)[::-1]
    bar_px, bar_km = map(float, re.search(r"v5h([\d.]+)v-5.*?>(\d+) km<", figure).groups())
    for other in (1, 2):
        true_km = Geod(ellps="WGS84").inv(*places[::-1, 0], *places[::-1, other])[2] / 1000
        assert np.hypot(*dots[other] - dots[0]) * bar_km / bar_px == pytest.approx(true_km, rel=0.03)
