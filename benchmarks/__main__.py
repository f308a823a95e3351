"""Time the atlas beside its peers. Name some parts, or none for all. Run it on an idle machine."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import click

from .clicks import clicks
from .crowd import busy, countries, crowd
from .land import land
from .paint import paint
from .physics import physics
from .plan import plan
from .report import report


@click.command(help=__doc__)
@click.argument(
    "names", nargs=-1, type=click.Choice(["physics", "clicks", "paint", "crowd", "busy", "countries", "plan", "land"])
)
@click.option("--all-trough-sites", is_flag=True, help="Time SAM's trough at all 31 sites, which takes 20 minutes.")
@click.option("--outside", type=Path, help="A folder with real farms and mapped lines, to check the land against.")
def main(names: tuple[str, ...], all_trough_sites: bool, outside: Path | None) -> None:
    parts: dict[str, Callable[[], None]] = {
        "physics": partial(physics, all_trough_sites=all_trough_sites),
        "clicks": clicks,
        "paint": paint,
        "crowd": crowd,
        "busy": busy,
        "countries": countries,
        "plan": plan,
        "land": partial(land, outside),
    }
    report("What", "Measured", "Target")
    for name in names or parts:
        parts[name]()


main()
