"""Iran, from its own finer data."""

from collections.abc import Sequence

import pandas as pd
from numpy.typing import ArrayLike

from ..climate.anywhere import sites_at
from ..climate.centres import centre_row, province_centres
from ..core.sites import Sites
from ..geo.places import iran_towns
from ..geo.regions import Regions, iran_provinces
from .country import Country


class Iran(Country):
    @property
    def regions(self) -> Regions:
        return iran_provinces()

    @property
    def centres(self) -> Sites:
        return province_centres()

    @property
    def towns(self) -> pd.DataFrame:
        return iran_towns()

    @property
    def credits(self) -> tuple[str, ...]:
        return (
            "Contains modified Copernicus Climate Change Service information (ERA5)",
            "Towns: GeoNames (CC BY 4.0)",
            "Provinces: geoBoundaries, © OpenStreetMap contributors (ODbL)",
        )

    def sites_near(
        self,
        latitude: ArrayLike,
        longitude: ArrayLike,
        elevation_m: ArrayLike | None = None,
        names: Sequence[str] | None = None,
    ) -> Sites:
        return sites_at(latitude, longitude, elevation_m, names)

    def centre_row(self, name: str) -> int | None:
        """Other common spellings count too."""
        row = centre_row(name)
        return super().centre_row(name) if row is None else row
