"""The settings of the weather."""

from typing import Literal

from .declare import Section, choice, number


class Climate(Section):
    title = "Weather"

    source: Literal["best", "study"] = choice(
        "best",
        "Climate data",
        "Our best estimate, or the papers' own: the study's irradiation, the trough paper's hourly generator, which "
        "gives too much direct sun, and one wind everywhere. What your own files give is kept either way.",
        choices={"best": "Best estimate", "study": "As published"},
        source="The study's irradiation blended with GLDAS, ERA5 and MERRA-2 (docs/climate.md)",
        presets={"study": ("study", "Aghbashlo et al. (2020), Table 5; Enjavi-Arsanjani et al. (2015)")},
    )
    calendar: Literal["gregorian", "solar_hijri"] = choice(
        "gregorian", "Calendar",
        "The months that the hours are summed into. Month 1 is January, or Farvardin. Months in your files and in "
        "other settings stay as they are.",
        choices={"gregorian": "Gregorian", "solar_hijri": "Solar Hijri"},
    )  # fmt: skip
    wind_m_s: float = number(
        2.4,
        "Wind speed",
        "Iran's mean. The best estimate scales a map of the wind to it, in Iran and abroad alike. Not used where your "
        "files give the wind.",
        unit="m/s", low=0, high=15, step=0.1,
    )  # fmt: skip
    temp_range_k: float = number(
        13.0,
        "Day-night temperature range",
        "For a month of clearness 0.6; it grows with the square of the clearness. Not used with hourly files.",
        unit="K", low=0, high=25, step=0.5,
    )  # fmt: skip
