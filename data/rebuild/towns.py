"""Iran's towns from GeoNames. Their provinces are the districts', since GeoNames's own are dated."""

import re
import unicodedata
from difflib import SequenceMatcher

import pandas as pd
import shapely

from .sites import read_centres
from .sources import geonames_towns

_PERSIAN_FORMS = str.maketrans("يىك", "ییک")
_PERSIAN_NAME = re.compile("[آابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهیئ \u200c]+")
_SOUNDS = "a a b p t s j ch h kh d z r z zh s sh s z t z a gh f q k g l m n u h i"
_TO_LATIN = str.maketrans(dict(zip("آابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی", _SOUNDS.split(), strict=True)))


def build_towns(districts: pd.DataFrame) -> pd.DataFrame:
    """Largest first."""
    towns = pd.DataFrame([city for city in geonames_towns() if city["countrycode"] == "IR"]).set_index("geonameid")
    towns["name"] = towns["name"].map(without_marks)
    towns["name_fa"] = list(map(persian_name, towns["name"], towns["alternatenames"]))
    centres = read_centres()
    towns.loc[centres["geonames_id"], ["name", "name_fa"]] = centres[["site", "name_fa"]].to_numpy()
    points = shapely.points(towns["longitude"], towns["latitude"])
    towns["province"] = districts["province"].to_numpy()[shapely.STRtree(districts["shape"]).nearest(points)]
    columns = ["name", "name_fa", "province", "latitude", "longitude", "population"]
    return towns[columns].round(3).sort_values(["population", "name"], ascending=[False, True], ignore_index=True)


def without_marks(name: str) -> str:
    letters = (letter for letter in unicodedata.normalize("NFD", name) if not unicodedata.combining(letter))
    return re.sub("[‘’`]", "", "".join(letters))


def persian_name(name: str, alternatives: list[str], least_likeness: float = 0) -> str:
    """The one that sounds most like the English name, as the list also holds former names and other languages."""
    plain = (re.sub("[\u064b-\u0655]", "", each).translate(_PERSIAN_FORMS) for each in alternatives)
    likeness = {
        each: SequenceMatcher(None, each.translate(_TO_LATIN), name.lower()).ratio()
        for each in filter(_PERSIAN_NAME.fullmatch, plain)
    }
    return max((each for each in likeness if likeness[each] >= least_likeness), key=likeness.__getitem__, default="")
