"""A site's design in words. The sentences hold the site's name as the user wrote it."""

import math

from ...accounting.currency import Currency
from ...accounting.prices import tariff_usd_kwh
from ...core.language import N_, tr
from ...core.words import in_sentence, sentences
from ...technologies.pv.settings import MOUNTS, Mount
from ...technologies.pv.shading import shaded_share_of_plant
from ...technologies.pv.technology import size_text
from .design import TRACKERS, SiteDesign
from .shade import ShadeStudy

_SHADE_TAKES = {
    "none": N_(
        "The obstacle below would take {loss:.1f} % of the electricity of a string of {modules} modules, by shading "
        "{shaded:.1f} % of it in the mean daylight hour."
    ),
    "obstacle": N_(
        "The obstacle takes {loss:.1f} % of the electricity of a string of {modules} modules, by shading {shaded:.1f} "
        "% of it in the mean daylight hour."
    ),
    "measured": N_(
        "Your shade takes {loss:.1f} % of the electricity of a string of {modules} modules, by shading {shaded:.1f} % "
        "of it in the mean daylight hour."
    ),
}


def tracker_verdict(design: SiteDesign) -> tuple[str, str]:
    """Whether a tracker pays, and the detail. The better one is that which gains more over the plant's life."""
    table, scenario = design.comparison.set_index("mount"), design.scenario
    better, other = sorted(TRACKERS, key=lambda mount: -table.at[mount, "tracker_net_gain_usd"])

    money, site = Currency.of(scenario), design.site.names[0]

    def figures(mount: Mount) -> dict[str, object]:
        gain = table.at[mount, "gain_over_fixed_pct"]
        change = N_("{gain:.0f} % more electricity") if gain >= 0 else N_("{gain:.0f} % less electricity")
        return {
            "tracker": in_sentence(tr(MOUNTS[mount])),
            "change": tr(change, gain=abs(gain)),
            "cost": money.amount(table.at[mount, "tracker_usd"]),
            "years": table.at[mount, "tracker_discounted_payback_years"],
        }

    def outcome(mount: Mount) -> str:
        if math.isfinite(table.at[mount, "tracker_discounted_payback_years"]):
            return tr("A {tracker} gives {change} and repays its extra {cost} in {years:.1f} years.", **figures(mount))
        return tr("A {tracker} gives {change} and never pays back its extra {cost}.", **figures(mount))

    terms = tr(
        "Against a {size} plant fixed at {tilt:.0f}°, at {price}, counting {interest:g} % interest over a "
        "life of {years} years.",
        size=size_text(scenario.pv.capacity_kwp),
        tilt=design.fixed_tilt,
        price=money.price(tariff_usd_kwh(scenario), "USD/kWh"),
        interest=100 * scenario.costs.interest_rate,
        years=scenario.costs.lifetime_years,
    )
    if table.at[better, "tracker_net_gain_usd"] > 0:
        sentence = tr(
            "In {site} a {tracker} pays: it gives {change} and repays its extra {cost} in {years:.1f} years.",
            site=site,
            **figures(better),
        )
        return sentence, sentences(outcome(other), terms)
    return tr("In {site} no tracker pays.", site=site), sentences(outcome(better), outcome(other), terms)


def tilt_verdict(design: SiteDesign) -> str:
    study = design.tilt
    best_mwh = study.mwh_at(study.best)
    sentence = tr(
        "Fixed modules yield the most at {best:.0f}°: {best_mwh:,.1f} MWh a year.", best=study.best, best_mwh=best_mwh
    )
    if design.scenario.soiling.washing != "ignored":
        sentence = sentences(sentence, tr("That is with clean modules."))
    if round(study.chosen) == round(study.best) or best_mwh == 0:
        return sentence
    loss_pct = 100 * (1 - study.mwh_at(study.chosen) / best_mwh)
    if loss_pct < 0.1:
        return sentences(sentence, tr("Your {tilt:g}° gives under 0.1 % less.", tilt=study.chosen))
    return sentences(sentence, tr("Your {tilt:g}° gives {loss:.1f} % less.", tilt=study.chosen, loss=loss_pct))


def shade_verdict(study: ShadeStudy) -> str:
    year, scenario = study.shaded_year, study.scenario
    if year["shaded_ratio_pct"] == 0:
        if scenario.shading.source == "measured":
            return tr("Every measured ratio is 0, so nothing is lost. Enter yours below.")
        return tr("This obstacle never hides the sun from the string, so it costs nothing.")
    lost_kwh = 1000 * study.plant_lost_mwh
    takes = _SHADE_TAKES[study.design.scenario.shading.source]
    return sentences(
        tr(takes, loss=year["electrical_loss_pct"], modules=scenario.shading.modules, shaded=year["shaded_ratio_pct"]),
        tr(
            "Such strings are {share:.3g} % of the plant, so that is {kwh:,.0f} kWh, or {money}, a year.",
            share=100 * shaded_share_of_plant(scenario),
            kwh=lost_kwh,
            money=Currency.of(scenario).amount(lost_kwh * tariff_usd_kwh(scenario)),
        ),
    )
