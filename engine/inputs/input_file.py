"""A user's file in memory, the limits on what is read, and the formats that are sound but cannot be read."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

import pandas as pd

from ..core.errors import InputError
from ..core.language import N_, tr

MOST_MEGABYTES = 50
MOST_SITES = 5000
MOST_STEPS = 2**20  # rows of a time series, or a spreadsheet's lines
MOST_HOURLY_FILES = 200  # a quarter of a megabyte each, once read
_MOST_BYTES = MOST_MEGABYTES * 2**20
_GRID = N_("{file} is a {format} grid. Extract your point from it as CSV, or download a point's time series instead.")
_ARCHIVE = N_("{file} is a {format} archive. Unpack it, and load what it holds.")
_DOCUMENT = N_("{file} is a {format} file, not a table. Export the figures from their program as CSV or .xlsx.")
_KINDS = (
    (rb"CDF[\x01\x02\x05]|\x89HDF", "NetCDF/HDF5", _GRID),
    (rb"GRIB...[\x00-\x02]", "GRIB", _GRID),
    (rb"II[*+]\x00|MM\x00[*+]", "GeoTIFF", _GRID),
    (rb"(?i)ncols\s+\d+\s+nrows", "Esri ASCII", _GRID),
    (rb"Rar!\x1a", "RAR", _ARCHIVE),
    (rb"7z\xbc\xaf", "7-Zip", _ARCHIVE),
    (rb"\x1f\x8b", "gzip", _ARCHIVE),
    (rb"%PDF", "PDF", _DOCUMENT),
    (rb"\x89PNG", "PNG", _DOCUMENT),
    (rb"\xff\xd8\xff", "JPEG", _DOCUMENT),
    (rb"PAR1[\x00-\x1f]", "Parquet", _DOCUMENT),
    (rb"MATLAB \d", "MATLAB", _DOCUMENT),
    (rb"AC10\d\d\x00", "AutoCAD", _DOCUMENT),
    (rb".{0,3}PVObject_", "PVsyst", _DOCUMENT),
    (
        rb"(?i).{0,200}<(!doctype html|html|table|\?mso-application)",
        "HTML",
        N_("{file} is a web page, whatever it is called. If a spreadsheet shows its table, save that as .xlsx or CSV."),
    ),
    (rb"PK.{28}mimetypeapplication/vnd.oasis", "ODS", N_("{file} is an OpenDocument file. Save it as .xlsx or CSV.")),
)


@dataclass(frozen=True)
class InputFile:
    name: str
    content: bytes = field(repr=False)

    def __post_init__(self) -> None:
        if len(self.content) > _MOST_BYTES:
            message = N_("{file} is larger than the limit of {limit} MB. Split or simplify it.")
            raise InputError(tr(message, file=self.name, limit=MOST_MEGABYTES))
        if not self.content or self.content.isspace():
            raise InputError(tr("{file} is empty. Save or download it again.", file=self.name))

    @classmethod
    def at(cls, path: str | Path) -> Self:
        try:
            with Path(path).open("rb") as stream:
                content = stream.read(_MOST_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise InputError(tr("Cannot read {path}: {reason}. Check the path.", path=path, reason=reason)) from None
        return cls(Path(path).name, content)

    @property
    def is_zip(self) -> bool:
        return self.content.startswith(b"PK\x03\x04")

    @property
    def first_letter(self) -> str:
        """Which tells JSON and XML from tables, in any encoding."""
        return self.content[:1000].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1].decode("latin-1")

    def unzipped(self) -> dict[str, bytes]:
        """The archive's files by name. No more is inflated than each declares, and the sum is checked first."""
        damaged = N_("{file} cannot be read as a zip archive ({reason}). Save or download it again.")
        with failing_as(self.name, damaged), zipfile.ZipFile(io.BytesIO(self.content)) as archive:
            members = [each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename]
            if sum(member.file_size for member in members) > _MOST_BYTES:
                message = N_("{file} unzips to more than the limit of {limit} MB. Split or simplify it.")
                raise InputError(tr(message, file=self.name, limit=MOST_MEGABYTES))
            if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
                raise InputError(
                    tr("{file} uses an unusual compression. Zip it again with the default one.", file=self.name)
                )
            return {member.filename: archive.open(member).read(member.file_size) for member in members}


TableSource = InputFile | pd.DataFrame


@contextmanager
def failing_as(file_name: str, message: str) -> Iterator[None]:
    """Around another library's parser, which may raise anything at all. The message has a {file} and a {reason}."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        reason = " ".join(str(error).split())[:120].rstrip(".") or type(error).__name__
        raise InputError(tr(message, file=file_name, reason=reason)) from None


def require_few_sites(count: int, where: str) -> None:
    if count > MOST_SITES:
        message = N_("{where}: {count:,} sites are more than the limit of {limit:,}. Load them in parts.")
        raise InputError(tr(message, where=where, count=count, limit=MOST_SITES))


def refuse_unsupported(file: InputFile) -> None:
    for mark, name, message in _KINDS:
        if re.match(mark, file.content[:400], re.DOTALL) and (name != "HTML" or file.first_letter == "<"):
            raise InputError(tr(message, file=file.name, format=name))
