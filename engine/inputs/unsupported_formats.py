"""Files that are sound but cannot be read, named for what they are."""

import re

from ..core.errors import InputError
from ..core.language import N_, tr
from .input_file import InputFile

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


def refuse_foreign(file: InputFile) -> None:
    for mark, name, message in _KINDS:
        if re.match(mark, file.content[:400], re.DOTALL) and (name != "HTML" or file.first_letter == "<"):
            raise InputError(tr(message, file=file.name, format=name))
