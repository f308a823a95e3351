"""Our sky against pvlib's, which it stands in for."""

import numpy as np
import pytest
from pvlib import atmosphere, irradiance

from engine.climate.anywhere import world_sites
from engine.climate.plane import light_on_plane
from engine.climate.sun import dni_extra
from engine.climate.synthesis import hourly_weather
from engine.settings.climate import Climate


@pytest.mark.parametrize(("tilt", "azimuth"), [(0, 180), (30, 180), (55, 20), (90, 270)])
def test_the_light_on_a_plane_is_pvlibs_in_every_hour(tilt, azimuth):
    tromso_singapore_alice_springs = world_sites([69.65, 1.35, -23.7], [18.96, 103.82, 133.88])
    weather = hourly_weather(tromso_singapore_alice_springs, Climate())
    sun = weather.solar_zenith.astype(float), weather.solar_azimuth.astype(float)
    above, air_mass = dni_extra(weather.timeline.day_of_year), atmosphere.get_relative_airmass(sun[0])
    sky = irradiance.perez(tilt, azimuth, weather.dhi, weather.dni, above, *sun, air_mass, return_components=True)
    beam = irradiance.beam_component(tilt, azimuth, *sun, weather.dni)
    light = light_on_plane(weather, tilt, azimuth, 0.2)
    np.testing.assert_allclose(light.from_sun, beam + np.nan_to_num(sky["poa_circumsolar"]), atol=0.005)
    np.testing.assert_allclose(light.sky, np.nan_to_num(sky["poa_isotropic"] + sky["poa_horizon"]), atol=0.005)
    np.testing.assert_allclose(light.ground, irradiance.get_ground_diffuse(tilt, weather.ghi, 0.2), atol=0.005)
