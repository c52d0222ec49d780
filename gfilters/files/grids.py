"""Read a grid, whichever program wrote it."""

import re
import struct
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from .._validate import real_array
from . import grid_formats as formats
from .grid_xyz import xyz
from .opening import PathLike, contents, decode, local_file, warn
from .projection import crs_name, parse_crs
from .spelling import plain

__all__ = ["read_grid"]

# The only GDAL drivers in use are these three and GSAG, AAIGrid and GXF for text.
_BINARY = {rb"II[*+]\x00|MM\x00[*+]": "GTiff", rb"DSBB": "GSBG", rb"DSRB": "GS7BG"}
_TEXT = {
    r"\A\s*DSAA\s": formats.surfer_text,
    r"(?i)\A\s*(ncols|nrows|[xy]llc\w+|cellsize)\s+[-+\d]": formats.esri_text,
    r"(?m)^#(POINTS|ROWS) *\n\s*\d": formats.gxf_text,
}
_BLANK = 1e30  # Surfer's 1.70141e38, GXF's 1e30 and netCDF's default fill are all beyond any data


def _stored(data: bytes, variable: str | int | None, options: dict[str, Any]) -> formats.Stored:
    def alone(*allowed: str) -> None:
        if extra := sorted(options.keys() - {"missing", *allowed}):
            raise ValueError(f"The options {extra} are for XYZ tables, and this is not one.")

    if re.match(rb"CDF[\x01\x02\x05]|\x89HDF", data):
        alone()
        return formats.netcdf(data, variable)
    for magic, driver in _BINARY.items():
        if re.match(magic, data):
            alone()
            if driver == "GS7BG" and data[12:16] == b"GRID" and len(data) >= 28:
                formats.require_nodes(*struct.unpack_from("<2i", data, 20))
            return formats.with_gdal(data, driver, variable)
    head = data[:50_000].translate(None, b"\0\xef\xbb\xbf\xfe\xff").decode("latin-1")
    for pattern, read in _TEXT.items():
        if re.search(pattern, re.sub("\r\n?", "\n", head)):
            alone("encoding")
            return read(plain(decode(data, options.get("encoding"))), variable)
    return xyz(data, variable, options)


def _system(file: Path, stored: formats.Stored, crs: Any) -> Any:
    """Find the coordinate system: the caller's, the file's, or that of a .prj file beside it."""
    if crs is not None:
        return None if crs == "local" else parse_crs(crs)
    claimed, beside = stored.attrs.get("crs"), file.with_suffix(".prj")
    try:
        if not claimed and beside.is_file():
            claimed = decode(contents(beside))
        return parse_crs(claimed) if claimed else None
    except ValueError:
        warn("The grid's coordinate system was not understood, and is left out. Pass crs=.")
        return None


def _could_be_degrees(stored: formats.Stored) -> bool:
    x, y = stored.x, stored.y
    on_globe = x.min() >= -180 and x.max() <= 360 and np.abs(y).max() <= 90
    round_origin = x.min() <= 0 <= x.max() and y.min() <= 0 <= y.max()
    return bool(on_globe and not round_origin and np.ptp(x) < 0.99 * (x.size - 1))


def read_grid(
    path: PathLike, *, variable: str | int | None = None, crs: Any = None, **options: Any
) -> xr.DataArray:
    """Read a grid from netCDF, GeoTIFF, Surfer (text or binary), ESRI ASCII, GXF or XYZ.

    The format is recognised by the file's contents, not its name. The file may be compressed.

    Parameters
    ----------
    path : str or path
        A local file.
    variable : str or int, optional
        The netCDF variable, XYZ column or GeoTIFF band (from 1), if there is more than one.
    crs : str or int, optional
        The coordinate system, such as ``"EPSG:4326"``, in place of what the file says.
        ``"local"`` means lengths in no known system. Nothing is projected.
    **options
        ``missing``, a list of further values that mark blanks; and for XYZ, any option of
        `read_table`.

    Returns
    -------
    xarray.DataArray
        With ascending dimensions ``("northing", "easting")``, or ``("latitude", "longitude")``
        for a grid that `project_grid` must first project. Coordinates are those of the nodes,
        or the centres of the cells, in the file's unit. Blanks are NaN, and ``attrs`` hold
        ``crs`` and ``units`` where known.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "map.xyz")
    ...     _ = path.write_text("0 50 3.5\\n50 50 -99999\\n0 0 1.5\\n50 0 2.5\\n")
    ...     read_grid(path).values
    array([[1.5, 2.5],
           [3.5, nan]])
    """
    with local_file(path) as file:
        stored = _stored(contents(file), variable, options)
        system = _system(file, stored, crs)
        values = real_array("The grid", stored.values)
    fills = np.array(options.get("missing", []), object).flat
    blank = np.isin(values, np.array([v for v in fills if not isinstance(v, str)], values.dtype))
    values = np.where(blank | (np.abs(values) >= _BLANK), np.nan, values)
    geographic = system.is_geographic if system else stored.geographic and crs is None
    known = system or geographic or crs or stored.unit or stored.named
    if not known and _could_be_degrees(stored):
        warn(
            "The file does not say what its coordinates are, and they could be degrees. If so, "
            "pass crs='EPSG:4326' and then use gf.project_grid; if not, pass crs='local'."
        )
    attrs = {key: value for key, value in stored.attrs.items() if key != "crs"}
    unit = stored.unit if crs is None else ""
    if system:
        attrs["crs"] = crs_name(system)
        unit = unit or {1: "m", 1000: "km"}.get(system.axis_info[0].unit_conversion_factor, "")
    dims = ("latitude", "longitude") if geographic else ("northing", "easting")
    units = ("degrees_north", "degrees_east") if geographic else (unit, unit)
    coords = {
        dim: (dim, np.asarray(axis, float), {"units": unit} if unit else {})
        for dim, axis, unit in zip(dims, (stored.y, stored.x), units, strict=True)
    }
    grid = xr.DataArray(values, coords=coords, dims=dims, name=stored.name, attrs=attrs)
    return grid.isel({d: slice(None, None, -1) for d in dims if grid[d][0] > grid[d][-1]})
