"""A visitor's file, kept so that it can be read again with corrections."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

from engine.inputs.corrections import Corrections
from engine.inputs.gis.region_file import read_region_file
from engine.inputs.input_file import InputFile
from engine.inputs.places import Kind, Reading
from engine.inputs.tables.site_table import read_site_table
from engine.inputs.tables.yield_table import read_yield_table
from engine.inputs.weather.weather_file import read_weather_file

from ...state import visitor

_READERS: dict[Kind, Callable[[InputFile, Corrections], Reading]] = {
    "sites": read_site_table,
    "weather": read_weather_file,
    "yields": lambda file, corrections: read_yield_table(file, corrections).reading,
    "regions": lambda file, corrections: read_region_file(file),
}


@dataclass(frozen=True)
class Source:
    kind: Kind
    name: str
    packed: bytes = field(repr=False)
    corrections: Corrections

    @classmethod
    def of(cls, kind: Kind, file: InputFile) -> Self:
        return cls(kind, file.name, zlib.compress(file.content, 1), Corrections(country=visitor().country))

    def read(self) -> Reading:
        return _READERS[self.kind](InputFile(self.name, zlib.decompress(self.packed)), self.corrections)
