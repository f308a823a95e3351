"""The columns that tables may have: their names in the wild, their units and their ranges."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ...core.caching import lazy
from ...core.language import N_
from . import units
from .dates import MONTHS, SOLAR_HIJRI_MONTHS
from .units import Unit, key_of

_MONTH = "|".join(sorted({*MONTHS, *SOLAR_HIJRI_MONTHS}, key=len, reverse=True))


@dataclass(frozen=True, eq=False)
class Field:
    key: str
    label: str
    synonyms: str  # separated by spaces, the surest first; those after a bar could mean something else
    units: Mapping[str, Unit] = field(default_factory=dict)  # the first is our own; none for text
    low: float = 0.0
    high: float = 0.0
    cure: str = ""  # for a value out of range
    monthly: bool = False
    adds_up: bool = False  # over time
    resembles: str = ""  # a pattern for titles that must not be passed over in silence
    optional: bool = False  # a column that cannot be read is left out with a note

    @lazy
    def names(self) -> list[str]:
        return [key_of(name) for name in self.synonyms.replace("|", " ").split()]

    @lazy
    def vague_names(self) -> set[str]:
        return {key_of(name) for name in self.synonyms.partition("|")[2].split()}

    @property
    def own_unit(self) -> Unit:
        return next(iter(self.units.values()), Unit())

    @lazy
    def pattern(self) -> re.Pattern[str]:
        month = f"({_MONTH})?" if self.monthly else "()"
        names, spellings = ("|".join(sorted(words, key=len, reverse=True)) for words in (self.names, self.units))
        return re.compile(f"{month}({names}){month}({spellings})?{month}")


_POSITION_CURE = N_("Check that latitude and longitude are not swapped, and that both are in degrees.")
_LIGHT_CURE = N_("Give the month's total, or name the unit in the header, as in (MJ/m2) or (Wh/m2/day).")
_TEMPERATURE_CURE = N_("Give the month's mean in °C, or name the unit in the header, as in (F).")
_FACTOR_CURE = N_("Write 1 for the national level, and 1.2 for a fifth more.")
_LIKE_POSITION = (
    r"\b(lat|lon|lng|long)(it|[a-z]?\b)|coord|utm|\bgps|(east|north)ing|\b[xy]\b|^[ne]$|breite|مختصات|جغرافیا"
)
_LIKE_LIGHT = (
    r"\bghi|rad(ia|glo|sw|\b)|\birr(?!ig)|insol|\bglob|\bsun|sshn|shortwave|\bsw\b|ssrd|rsds|\b(gti|poa|psh)\b|strahl|rayonn"
    r"|\bsolar($| (energy|resource|avg|mean))|(wh?|j) (m|cm) ?2|^r[sg]\b|تابش|آفتاب|تشعشع"
)
_LIKE_TEMPERATURE = (
    r"(?<!at)te?mp(?!l|or|o\b)|\bt ?(2 ?m|air|amb|m\b|as\b|avg|mean|moy|med|max|min)|\b(air|mean|avg) t\b"
    r"|° ?[cf]\b|deg ?c\b|دما|حرارت"
)


def _light(key: str, label: str, synonyms: str, *, optional: bool = False) -> Field:
    like = "" if optional else _LIKE_LIGHT
    return Field(key, label, synonyms, units.LIGHT, 0, 1000, _LIGHT_CURE, True, True, like, optional)


def _temperature(key: str, label: str, synonyms: str) -> Field:
    return Field(key, label, synonyms, units.TEMPERATURES, -70, 60, _TEMPERATURE_CURE, monthly=True, optional=True)


def _angle_part(key: str, label: str, angle: str, part: str) -> Field:
    names = " ".join(f"{a}{b} {b}{a}" for a in angle.split() for b in part.split())
    return Field(key, label, names, optional=True)


_NORTH, _EAST = "latitude lat عرض‌جغرافیایی عرض", "longitude lon long lng طول‌جغرافیایی طول"
_MINUTES, _SECONDS = "min mins minute minutes m دقیقه", "sec secs second seconds ثانیه"

# fmt: off
SITE = Field(
    "site", N_("Site name"),
    "site sitename name stationname station cityname city town location place plant project "
    "نام نام‌سایت سایت نام‌ایستگاه ایستگاه نام‌شهر شهر مکان محل نیروگاه siteid id نام‌نیروگاه nom centrale stationid",
)
NAME_FA = Field("name_fa", N_("Persian name"), "name_fa persianname نام‌فارسی")
PROVINCE = Field("province", N_("Province"), "province ostan استان state region نام‌استان provincename")
MONTH = Field("month", N_("Month or date"), "month mon mo monthnumber monthname ماه date period تاریخ mois monat")
YEAR = Field("year", N_("Year"), "year سال yr année jahr")
DAY = Field("day", N_("Day"), "day dy روز jour doy day_of_year", optional=True)
LATITUDE = Field(
    "latitude", N_("Latitude"), f"{_NORTH} latitud breitengrad | y pointy ycoord", units.DEGREES_NORTH, -90, 90,
    _POSITION_CURE, resembles=_LIKE_POSITION,
)
LONGITUDE = Field(
    "longitude", N_("Longitude"), f"{_EAST} longitud längengrad | x pointx xcoord", units.DEGREES_EAST, -180, 180,
    _POSITION_CURE, resembles=_LIKE_POSITION,
)
NORTH_PARTS = (
    _angle_part("latitude_minutes", N_("Minutes of latitude"), _NORTH, _MINUTES),
    _angle_part("latitude_seconds", N_("Seconds of latitude"), _NORTH, _SECONDS),
    Field("north_or_south", N_("North or south"), "north_or_south ns latdir latitudedir lathem latref", optional=True),
)
EAST_PARTS = (
    _angle_part("longitude_minutes", N_("Minutes of longitude"), _EAST, _MINUTES),
    _angle_part("longitude_seconds", N_("Seconds of longitude"), _EAST, _SECONDS),
    Field("east_or_west", N_("East or west"), "east_or_west ew londir longitudedir lonhem lonref", optional=True),
)
POSITION = Field(
    "position", N_("Latitude and longitude"),
    "position coordinates coordinate coords latlon latlong latlng latitudelongitude lonlat longlat lnglat "
    "longitudelatitude gps wkt geometry مختصات مختصات‌جغرافیایی موقعیت موقعیت‌جغرافیایی", optional=True,
)
EASTING = Field("easting", N_("UTM easting"), "easting utmx xutm utme utmeasting eastingm utmeast xm", optional=True)
NORTHING = Field(
    "northing", N_("UTM northing"), "northing utmy yutm utmn utmnorthing northingm utmnorth ym", optional=True
)
ZONE = Field("utm_zone", N_("UTM zone"), "utm_zone zoneutm zone زون قاچ", optional=True)
ELEVATION = Field(
    "elevation_m", N_("Height above the sea"),
    "elevation elev altitude alt height ارتفاع ارتفاع‌از‌سطح‌دریا stationelevation", units.LENGTHS, -450, 7000,
    N_("Give metres above sea level, or leave it empty."),
)
TIME_ZONE = Field("utc_offset_h", N_("Time zone"), "utc_offset_h utcoffset timezone tz منطقه‌زمانی", optional=True)
COST_FACTOR = Field(
    "cost_factor", N_("Cost factor"), "cost_factor localcost localcostfactor capitalfactor ضریب‌هزینه",
    units.FACTORS, 0.01, 20, _FACTOR_CURE,
)
LABOR_FACTOR = Field(
    "labor_factor", N_("Labor factor"),
    "labor_factor labourfactor locallabor locallabour locallaborfactor ضریب‌کار ضریب‌نیروی‌کار",
    units.FACTORS, 0, 20, _FACTOR_CURE,
)
GRID_DISTANCE = Field(
    "grid_km", N_("Distance to the grid"), "grid_km griddistance distancetogrid فاصله‌تا‌شبکه فاصله‌از‌شبکه",
    units.DISTANCES, 0, 2000, N_("Give the distance to the nearest line or substation in km."), optional=True,
)
_ANY_LIGHT = (
    "irradiance irradiation solarirradiance solarirradiation solarradiation radiation insolation rayonnement "
    "ensoleillement تابش تابش‌خورشیدی تابش‌خورشید"
)
GHI = _light(
    "ghi_kwh_m2", N_("Sunlight on the horizontal (GHI)"),
    "ghi globhor H(h)_m G(h) globalhorizontal globalhorizontalirradiation globalhorizontalirradiance globalradiation "
    "horizontalirradiation horizontalirradiance ALLSKY_SFC_SW_DWN radglo24 shortwave_radiation shortwave_radiation_sum "
    f"irradiationglobalehorizontale swgdn تابش‌افقی | {_ANY_LIGHT} shortwave_radiation_instant globalstrahlung",
)
DNI = _light(
    "dni_kwh_m2", N_("Direct sunlight, facing the sun (DNI)"),
    "dni Hb(n)_m Gb(n) bni dn beamnor directnormal directnormalirradiance directnormalirradiation ALLSKY_SFC_SW_DNI "
    "direct_normal_irradiance_instant beam تابش‌مستقیم", optional=True,
)
DHI = _light(
    "dhi_kwh_m2", N_("Diffuse sunlight (DHI)"),
    "dhi dif df diffhor Gd(h) diffuse diffusehorizontal diffusehorizontalirradiance diffusehorizontalirradiation "
    "diffuse_radiation ALLSKY_SFC_SW_DIFF diffuse_radiation_instant تابش‌پراکنده", optional=True,
)
IRRADIANCE = _light(
    "irradiance_kwh_m2", N_("Sunlight on the modules"),
    "globinc poa poairradiance poairradiation poainsolation gti H(i)_m plane_of_array plane_of_array_irradiance "
    "plane_of_array_irradiation in_plane_irradiation tiltedirradiation globaltiltedirradiation globalincident "
    f"irradiationincidente تابش‌سطح‌پنل تابش‌صفحه | {_ANY_LIGHT}",
)
TEMP_AIR = Field(
    "temp_air_c", N_("Air temperature"),
    "temp_air airtemperature airtemp ambienttemperature ambienttemp tair tamb t2m tmean tavg tm tm_m drybulb tdry "
    "drybulbtemperature temperature_2m températureambiante دمای‌هوا | temperature temp ta t دما دمای درجه‌حرارت",
    units.TEMPERATURES, -70, 50, _TEMPERATURE_CURE, monthly=True, resembles=_LIKE_TEMPERATURE,
)
TEMP_MAX = _temperature(
    "temp_max_c", N_("Highest temperature of the day"),
    "temp_max tmax tmax_m maxtemp maxtemperature temperature_max temperature_2m_max t2m_max حداکثر‌دما بیشینه‌دما",
)
TEMP_MIN = _temperature(
    "temp_min_c", N_("Lowest temperature of the day"),
    "temp_min tmin tmin_m mintemp mintemperature temperature_min temperature_2m_min t2m_min حداقل‌دما کمینه‌دما",
)
WIND = Field(
    "wind_m_s", N_("Wind speed"),
    "wind windspeed windvelocity windvel ws10m wind10m windspeed10m ws باد سرعت‌باد wspd ffm ws2m", units.SPEEDS, 0, 30,
    N_("Give the month's mean in m/s, or name the unit in the header, as in (km/h)."), monthly=True, optional=True,
)
RAIN = Field(
    "rain_mm", N_("Rain"),
    "precipitation precipitation_sum rain rainfall rain_sum precip prec prcp PRECTOTCORR rrr24 بارش بارندگی",
    units.RAINFALL, 0, 30_000, N_("Give the month's total in mm."), monthly=True, adds_up=True, optional=True,
)
POWER = Field(
    "power_mwh", N_("Electricity"),
    "power e_grid energy acenergy electricity production generation output yield E_m acsystemoutput acoutput "
    "energieinjectée تولید انرژی توان انرژی‌تولیدی تولید‌برق برق‌تولیدی",
    units.ENERGY, 0, 1e6, N_("Give the energy delivered in the month, or name the unit in the header, as in (kWh)."),
    monthly=True, adds_up=True, resembles=r"energ|[kmg]wh|produc|تولید",
)
# fmt: on

POSITION_FIELDS = (LATITUDE, LONGITUDE, POSITION, *NORTH_PARTS, *EAST_PARTS, EASTING, NORTHING, ZONE)
PLACE_FIELDS = (
    *(SITE, NAME_FA, PROVINCE, MONTH, YEAR, DAY),
    *POSITION_FIELDS,
    *(ELEVATION, TIME_ZONE, COST_FACTOR, LABOR_FACTOR, GRID_DISTANCE),
)
CLIMATE_FIELDS = (GHI, DNI, DHI, TEMP_AIR, TEMP_MAX, TEMP_MIN, WIND, RAIN)
