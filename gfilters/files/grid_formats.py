"""One function for each family of grid files. Each returns the grid as its file lays it out."""

import io
import re
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import xarray as xr

from .._validate import Array
from ..maps.gridding import MAX_NODES
from .opening import need

EAST = re.compile(r"(x|east|easting|lon|long|longitude)(_.*)?")
NORTH = re.compile(r"(y|north|northing|lat|latitude)(_.*)?")
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_ROTATED = "The grid is rotated. Resample it with north up first."
# No side files, which could name other drivers, and no rounding of text to single precision.
_GDAL = {
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_CACHEMAX": 64,
    "AAIGRID_DATATYPE": "Float64",
    "GXF_DATATYPE": "Float64",
}


@dataclass
class Stored:
    """Values shaped (y, x), and what the file says about them."""

    values: Array
    x: Array
    y: Array
    name: str | None = None
    attrs: dict[str, str] = field(default_factory=dict)
    geographic: bool = False
    unit: str = ""  # of the coordinates
    named: bool = False  # whether the file says what kind of coordinates it has


def require_nodes(rows: float, columns: float) -> None:
    """Refuse a grid above the limit, before memory is taken for it."""
    if rows * columns > MAX_NODES:
        raise ValueError(
            f"A grid of {rows:.0f} × {columns:.0f} = {rows * columns:.3g} nodes is above the limit "
            f"of {MAX_NODES:.0e}. Check its size and the unit of its spacing, or cut out a part."
        )


def choose(options: list[Any], wanted: Any) -> Any:
    if wanted is None and len(options) == 1:
        return options[0]
    if wanted not in options:
        raise ValueError(f"It holds the grids {options}. Choose one with variable=.")
    return wanted


def with_gdal(data: bytes, driver: str, variable: str | int | None) -> Stored:
    """Read bytes with one driver. GDAL sees neither a path nor an address."""
    rasterio = need("rasterio", "Reading a GeoTIFF, Surfer, ESRI or GXF grid")
    try:
        with rasterio.Env(**_GDAL), rasterio.MemoryFile(data) as memory, warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            with memory.open(driver=driver) as file:
                require_nodes(*file.shape)
                band = choose(list(file.indexes), variable)
                at = file.transform
                if at.is_identity:
                    raise ValueError("It is a picture with no coordinates. Export it as a GeoTIFF.")
                if at.b or at.d:
                    raise ValueError(_ROTATED)
                if "complex" in file.dtypes[band - 1]:
                    raise ValueError("Its values are complex. Export their real part or magnitude.")
                kind = np.float32 if file.dtypes[band - 1] == "float32" else np.float64
                values = file.read(band, masked=True, out_dtype=kind).filled(np.nan)
                values *= file.scales[band - 1]
                values += file.offsets[band - 1]
                attrs = {"crs": file.crs and file.crs.to_string(), "units": file.units[band - 1]}
                attrs["stand_in"] = file.tags().get("stand_in")
                return Stored(
                    values,
                    at.c + at.a * (np.arange(file.width) + 0.5),
                    at.f + at.e * (np.arange(file.height) + 0.5),
                    file.descriptions[band - 1],
                    {key: value for key, value in attrs.items() if value},
                )
    except rasterio.errors.RasterioError as error:
        cause = re.sub(r"(/vsimem/)?[-0-9a-f/]{36,}(\.tif)?", "grid", str(error.__cause__ or error))
        raise ValueError(f"It is damaged or cut short ({driver}: {cause}).") from error


def _checked_body(text: str, start: int, shape: list[float], extra: int = 0) -> None:
    """Count and check the values, since GDAL reads a word as 0 or skips it."""
    require_nodes(*shape)
    pattern = re.compile(rf"(?<!\S)(?!(?:{_NUMBER}|nan|NaN)(?!\S))\S+", re.ASCII)
    if bad := pattern.search(text, start):
        before = text[: bad.start()]
        line, column = before.count("\n") + 1, len(before.rpartition("\n")[2].split()) + 1
        raise ValueError(f"Line {line}, column {column}: {bad[0][:40]!r} is not a number. Mend it.")
    count = sum(1 for _ in re.compile(r"\S+").finditer(text, start)) - extra
    if count != shape[0] * shape[1]:
        raise ValueError(
            f"Its header promises {shape[0]:.0f} × {shape[1]:.0f} values, but it holds {count}. "
            "Is it cut short?"
        )


def _numbers_after(key: str, text: str, count: int = 1) -> list[float]:
    found = re.search(rf"(?im)^ *{key}" + rf"[\s,]+({_NUMBER})" * count, text)
    return [float(number) for number in found.groups()] if found else []


def _shape(text: str, *keys: str) -> list[float]:
    shape = [n for key in keys for n in _numbers_after(key, text, 2 // len(keys))]
    if len(shape) != 2:
        raise ValueError("Its header does not give the numbers of rows and columns.")
    return shape


def surfer_text(text: str, variable: str | int | None) -> Stored:
    text = text.replace(",", ".")  # values are separated by spaces, so a comma is a decimal mark
    _checked_body(text, text.index("DSAA") + 4, _shape(text[:1000], "DSAA")[::-1], extra=8)
    return with_gdal(f"DSAA\n{text.lstrip()[4:].lstrip()}\n".encode(), "GSAG", variable)


def esri_text(text: str, variable: str | int | None) -> Stored:
    text = text.replace(",", ".")
    keys = r"(?i)(?:\s*(?:ncols|nrows|[xy]ll\w+|cellsize|d[xy]|nodata_value)\s+\S+)*"
    header = re.match(keys, text)[0]  # type: ignore[index]
    _checked_body(text, len(header), _shape(header, "nrows", "ncols"))
    tidy = re.sub(r"\s*\n\s*", "\n", header.strip()) + "\n" + text[len(header) :].lstrip()
    return with_gdal(tidy.encode() + b"\n", "AAIGrid", variable)


def gxf_text(text: str, variable: str | int | None) -> Stored:
    body = re.search(r"(?m)^#GRID\b", text)
    if body is None:
        raise ValueError("It begins like GXF, but has no #GRID line. Is it cut short?")
    header = text[: body.start()]
    if _numbers_after("#SENSE", header) not in ([], [1]):
        raise ValueError("Only GXF with #SENSE 1 (rows from the south-west) is read. Export that.")
    if any(_numbers_after("#ROTATION", header)):  # which GDAL would ignore
        raise ValueError(_ROTATED)
    packed = any(_numbers_after("#GTYPE", header))
    if not packed:
        _checked_body(text, body.end(), _shape(header, "#ROWS", "#POINTS"))
    stored = with_gdal(re.sub(r"\n\s*\n", "\n", text).encode() + b"\n", "GXF", variable)
    if not packed:  # GDAL applies #TRANSFORM to compressed values only
        scale, offset = _numbers_after("#TRANSFORM", header, 2) or (1, 0)
        stored.values = np.where(abs(stored.values) < 1e30, stored.values * scale + offset, np.nan)
    return stored


def _role(axis: xr.DataArray) -> tuple[str, bool]:
    """Return "x", "y" or "", and whether the axis is in degrees."""
    hints = [axis.name, *map(axis.attrs.get, ("standard_name", "long_name", "axis"))]
    words = [str(hint).lower() for hint in hints]
    unit = str(axis.attrs.get("units", "")).lower()
    words.append(unit.rpartition("_")[2])
    degrees = unit.startswith("deg") or any(re.match("lon|lat", word) for word in words)
    role = "x" if any(map(EAST.fullmatch, words)) else "y" * any(map(NORTH.fullmatch, words))
    return role, degrees


def _from_dataset(file: xr.Dataset, variable: str | int | None) -> Stored:
    if {"x_range", "y_range", "dimension", "z"} <= set(file.variables):
        raise ValueError("It is in the format of GMT 3. Convert it with: gmt grdconvert old new.nc")
    maps = [str(k) for k, v in file.data_vars.items() if sum(n > 1 for n in v.shape) == 2]
    maps = [name for name in maps if not name.endswith(("_bnds", "_bounds"))]
    if not maps:
        shapes = {name: values.shape for name, values in file.data_vars.items()}
        raise ValueError(f"It holds no 2-D grid, only {shapes}. Select a slice with xarray.")
    grid = file[choose(maps, variable)].squeeze(drop=True)
    if not set(grid.dims) <= set(grid.coords):
        raise ValueError(f"The dimensions {grid.dims} have no coordinates. Add them with xarray.")
    roles, degrees = zip(*(_role(grid[dim]) for dim in grid.dims), strict=True)
    grid = grid.T if roles[0] == "x" or roles[1] == "y" else grid
    y, x = (grid[dim] for dim in grid.dims)
    mapping = grid.attrs.get("grid_mapping")
    facts = {**file.attrs, **(file[mapping].attrs if mapping in file else {}), **grid.attrs}
    attrs = {key: str(facts[key]) for key in ("units", "stand_in") if key in facts}
    if crs := facts.get("crs") or facts.get("crs_wkt") or facts.get("spatial_ref"):
        attrs["crs"] = str(crs)
    unit, named = str(x.attrs.get("units", "")), str(x.name).lower().startswith("east")
    return Stored(grid.values, x.values, y.values, str(grid.name), attrs, any(degrees), unit, named)


def netcdf(data: bytes, variable: str | int | None) -> Stored:
    plain: dict[str, Any] = {"decode_times": False, "decode_timedelta": False}
    try:
        if data[:4] in (b"CDF\x01", b"CDF\x02"):  # never compressed, so no larger than its file
            try:
                file = xr.open_dataset(io.BytesIO(data), engine="scipy", **plain)
            except ValueError as error:
                raise OSError(error) from error
        else:
            raw = need("netCDF4", "Reading netCDF 4").Dataset("grid", memory=data)
            for values in raw.variables.values():
                if values.ndim == 1 or sum(n > 1 for n in values.shape) == 2:
                    require_nodes(*sorted((1, *values.shape))[-2:])
            file = xr.open_dataset(xr.backends.NetCDF4DataStore(raw), **plain)
        with file:
            stored = _from_dataset(file, variable)
    except (OSError, RuntimeError, LookupError, TypeError, OverflowError) as error:
        raise ValueError(f"It is damaged or cut short, or is not netCDF ({error}).") from error
    require_nodes(*stored.values.shape)
    return stored
