"""Hourly light checked against the sun: none at night, not brighter than a clear sky, and parts that add up."""

import numpy as np

from ...climate.recorded import light_parts
from ...climate.sun import dni_extra
from ...core.arrays import Array, ratio
from ...core.errors import InputError
from ...core.language import N_, tr
from ...core.timeline import FULL_YEAR
from ..places import Place
from .screening import MONTH_OF_DAY, by_month, daily_ceiling_wh_m2, days_named
from .series import LIGHT, Record

_NIGHT_ZENITH = 102  # at the middle of an hour that has no twilight to speak of
_NIGHT_W_M2 = 10  # sensors drift by less
_MOST_AT_NIGHT = 0.1
_CLEAREST_HOUR = 0.9  # as a share of the light above the atmosphere
_LEAST_PEAK_DNI_W_M2 = 550
# Shares of GHI by which its parts may miss it: a month's sum, a month hour by hour, and a day hour by hour.
_OPEN_SUM, _OPEN_MONTH, _OPEN_DAY = 0.05, 0.12, 0.3
_LEAST_OPEN_WH_M2 = 100  # a day
_SUNNY_DAY, _LEAST_SUNNY_WH_M2 = 0.55, 2000  # the first is a share of the light above the atmosphere
_LIKELY = 0.15  # the share of GHI by which a sound part may differ from Erbs's


def checked_light(record: Record, zenith: Array, place: Place, notes: list[str]) -> dict[str, Array]:
    """GHI, DNI and DHI, all three of which are NaN wherever GHI is not known. The zenith is (365, 24)."""
    values, height = record.values, np.maximum(np.cos(np.radians(zenith)), 0)
    file_name = place.origin
    absent = np.full(next(iter(values.values())).shape, np.nan)
    ghi, dni, dhi = (values.get(name, absent) for name in LIGHT)
    if "beam" in values and "dhi" not in values:
        dhi = np.maximum(ghi - values["beam"], 0)
    elif "beam" in values:
        ghi = np.where(np.isnan(ghi), values["beam"] + dhi, ghi)
    if record.block_h > 1:
        ghi, dni, dhi = _within_blocks(record, height, ghi, dni, dhi)
    ghi = np.where(np.isnan(ghi), dni * height + dhi, ghi)
    ghi, dhi = _without_night(ghi, dhi, zenith, file_name, notes)
    if np.isnan(dni).all() and "beam" not in values:
        notes.append(tr("{file} has no direct irradiance, so that is estimated from the rest.", file=file_name))
    elif np.isnan(dhi).all() and "beam" not in values:
        notes.append(tr("{file} has no diffuse irradiance, so that is estimated from the rest.", file=file_name))
    elif "dni" in values and (days := (np.isnan(dni + dhi) & (ghi > _NIGHT_W_M2)).any(axis=2)).any():
        message = N_("{file}: direct or diffuse irradiance is missing on {days}, and was rebuilt from the global one.")
        notes.append(tr(message, file=file_name, days=days_named(days)))
    dni, dhi = sound_parts(ghi, dni, dhi, zenith, place.latitude, file_name, notes)
    dni, dhi = light_parts(ghi, dni, dhi, zenith)
    _check_brightness(ghi, dni, height, file_name, notes)
    return {name: np.where(np.isnan(ghi), np.nan, each) for name, each in zip(LIGHT, (ghi, dni, dhi), strict=True)}


def _within_blocks(record: Record, height: Array, ghi: Array, dni: Array, dhi: Array) -> tuple[Array, Array, Array]:
    """Means of several hours, spread over them as a clear sky would. The shapes are assumed, and keep each mean."""

    def shaped(means: Array, shape: Array) -> Array:
        blocks = np.roll(np.broadcast_to(shape, means.shape), -record.first_hour).reshape(-1, record.block_h)
        shares = np.nan_to_num(ratio(blocks, blocks.mean(axis=1, keepdims=True)))
        return means * np.roll(shares.reshape(means.shape), record.first_hour)

    direct, diffuse = np.exp(-0.18 / np.maximum(height, 1e-3)), height**0.6
    dni, dhi = shaped(dni, direct), shaped(dhi, diffuse)
    both = dni * height + dhi
    return shaped(ghi, np.where(np.isnan(both), 0.9 * direct * height + 0.1 * diffuse, both + 1e-6 * height)), dni, dhi


def _without_night(ghi: Array, dhi: Array, zenith: Array, file_name: str, notes: list[str]) -> tuple[Array, Array]:
    is_false = (zenith > _NIGHT_ZENITH) & (ghi > _NIGHT_W_M2)
    if is_false.any():
        share = ghi[is_false].sum() / np.nansum(ghi)
        about = {"file": file_name, "days": days_named(is_false.any(axis=2)), "share": 100 * share}
        if share > _MOST_AT_NIGHT:
            message = N_(
                "{file}: {share:.0f} % of the sunlight comes at night, on {days}. Check the position, the times, and "
                "that the column is not a running total."
            )
            raise InputError(tr(message, **about))
        notes.append(
            tr("{file}: there is sunlight at night on {days}. It was left out: {share:.1f} % of all.", **about)
        )
    return np.where(is_false, 0, ghi), np.where(is_false, 0, dhi)


def _check_brightness(ghi: Array, dni: Array, height: Array, file_name: str, notes: list[str]) -> None:
    is_high = (height > 0.4) & ~np.isnan(ghi)
    too_bright = ghi > _CLEAREST_HOUR * dni_extra(FULL_YEAR.day_of_year).reshape(365, 24) * height
    if is_high.any() and (share := too_bright[is_high].mean()) > 0.03:
        message = N_(
            "{file}: {share:.0f} % of the hours of high sun are brighter than the clearest sky. Check the unit, the "
            "sensor's calibration, and that the light is on the horizontal."
        )
        notes.append(tr(message, file=file_name, share=100 * share))
    if (peak := np.nanmax(dni * (height > 0))) < _LEAST_PEAK_DNI_W_M2:
        message = N_(
            "{file}: direct irradiance (DNI) never passes {peak:.0f} W/m², though a clear day gives 800 or more. "
            "Results for tilted, tracking and concentrating plants will be too low."
        )
        notes.append(tr(message, file=file_name, peak=peak))


def sound_parts(
    ghi: Array, dni: Array, dhi: Array, zenith: Array, latitude: float, file_name: str, notes: list[str]
) -> tuple[Array, Array]:
    """DNI and DHI, with NaN in place of what is at fault."""
    height = np.maximum(np.cos(np.radians(zenith)), 0)
    is_open = _open_days(ghi, dni * height, dhi, latitude)
    if not is_open.any():
        return dni, dhi
    hours = is_open[:, :, None] & ~np.isnan(ghi)

    def miss(one: Array, other: Array) -> float:
        return float(np.abs(np.nan_to_num(one) - other)[hours].sum() / ghi[hours].sum())

    usual_dni, usual_dhi = light_parts(ghi, np.nan * ghi, np.nan * ghi, zenith)
    dni_miss, dhi_miss = miss(dni * height, usual_dni * height), miss(dhi, usual_dhi)
    has_beam = miss(dhi, ghi) > _OPEN_SUM
    if has_beam and miss(dhi * height + dni, ghi) < _OPEN_SUM / 2 and miss(dni, ghi) > _OPEN_SUM:  # they are swapped
        direct, diffuse = np.nan * dni, dni
    elif (has_beam and miss(dni + dhi, ghi) < _OPEN_SUM / 2) or dhi_miss < min(_LIKELY, dni_miss / 1.5):
        direct, diffuse = np.nan * dni, dhi  # in the first case, DNI is the beam on the horizontal
    else:
        direct, diffuse = dni if dni_miss < min(_LIKELY, dhi_miss / 1.5) else np.nan * dni, np.nan * dhi
    message = N_(
        "{file}: global, direct and diffuse irradiance (GHI, DNI and DHI) do not add up on {days}. GHI was taken as "
        "sound, and the parts at fault were rebuilt from it."
    )
    notes.append(tr(message, file=file_name, days=days_named(is_open)))
    return np.where(hours, direct, dni), np.where(hours, diffuse, dhi)


def _open_days(ghi: Array, beam: Array, dhi: Array, latitude: float) -> Array:
    residual = beam + dhi - ghi
    total, net, gross = (np.nansum(each + 0 * residual, axis=2) for each in (ghi, residual, np.abs(residual)))
    month = by_month(total)
    is_open_month = (np.abs(by_month(net)) > _OPEN_SUM * month) | (by_month(gross) > _OPEN_MONTH * month)
    is_open = gross > np.maximum(
        np.where(is_open_month[:, MONTH_OF_DAY], _OPEN_SUM, _OPEN_DAY) * total, _LEAST_OPEN_WH_M2
    )
    # A tracker that has lost the sun reports all light as diffuse, which adds up but cannot be on a sunny day.
    is_sunny = total > np.maximum(_SUNNY_DAY * daily_ceiling_wh_m2(latitude), _LEAST_SUNNY_WH_M2)
    return is_open | (is_sunny & (np.nansum(beam, axis=2) < 0.02 * total))
