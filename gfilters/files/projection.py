"""From longitude and latitude to the lengths that filters need."""

from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from scipy.ndimage import map_coordinates

from .._validate import Array, finite_array, require_positive
from ..maps.raster import Raster, make_grid, unpack
from .grid_formats import require_nodes

__all__ = ["project", "project_grid", "utm_crs"]

WGS84 = "EPSG:4326"
_REACH = 12  # degrees from the central meridian, where UTM stretches lengths by up to 2 %


def parse_crs(crs: Any) -> CRS:
    """Understand an EPSG code, a PROJ string or WKT."""
    try:
        return CRS.from_user_input(crs)
    except ProjError as error:
        raise ValueError(
            f"crs must be a coordinate system such as 'EPSG:32735', not {str(crs)[:60]!r}."
        ) from error


def crs_name(crs: CRS) -> str:
    """Give the authority's code if there is one, and otherwise the full definition."""
    authority = crs.to_authority(min_confidence=90)
    return ":".join(authority) if authority else crs.to_wkt()


def _projected(crs: Any) -> CRS:
    system = parse_crs(crs)
    if not system.is_projected:
        raise ValueError(f"crs must be a map projection, but {system.name} is not.")
    return system


def _degrees(longitude: ArrayLike, latitude: ArrayLike) -> tuple[Array, Array]:
    lon = finite_array("longitude", longitude).astype(float)
    lat = finite_array("latitude", latitude).astype(float)
    if lon.shape != lat.shape or not lon.size:
        raise ValueError(
            f"longitude and latitude need one value for each point, not {lon.shape}, {lat.shape}."
        )
    if np.abs(lat).max() > 90 or np.abs(lon).max() > 360:
        raise ValueError(
            f"Longitudes reach {np.abs(lon).max():g} and latitudes {np.abs(lat).max():g}. "
            "Are they swapped, or already projected?"
        )
    return np.where(lon > 180, lon - 360, lon), lat


def utm_crs(longitude: ArrayLike, latitude: ArrayLike) -> str:
    """Name the UTM zone that holds the middle of a survey.

    Parameters
    ----------
    longitude, latitude : arrays
        In degrees. The survey may cross the 180° meridian.

    Returns
    -------
    str
        The EPSG code of the zone on WGS 84: the system that `project` uses by default.

    Examples
    --------
    >>> utm_crs([25, 32], [-27, -23])
    'EPSG:32735'
    """
    lon, lat = _degrees(longitude, latitude)
    turned = (lon - lon.flat[0] + 180) % 360 - 180
    middle = lon.flat[0] + (turned.min() + turned.max()) / 2
    zone = int((middle + 180) // 6 % 60) + 1
    away = np.abs((lon - (6 * zone - 183) + 180) % 360 - 180).max()
    if away > _REACH or lat.min() < -80 or lat.max() > 84:
        raise ValueError(
            f"No UTM zone suits longitudes {lon.min():g} to {lon.max():g} and latitudes "
            f"{lat.min():g} to {lat.max():g}. Look for a stray point, or choose a wider or a "
            "polar projection with crs=."
        )
    return f"EPSG:{(32600 if lat.min() + lat.max() >= 0 else 32700) + zone}"


def project(longitude: ArrayLike, latitude: ArrayLike, *, crs: Any = None) -> tuple[Array, Array]:
    """Turn longitude and latitude on WGS 84 into easting and northing.

    Parameters
    ----------
    longitude, latitude : arrays
        In degrees.
    crs : str or int, optional
        The projection, as an EPSG code, a PROJ string or WKT. By default it is the UTM zone
        named by `utm_crs`. Give the same one to surveys that must fit together.

    Returns
    -------
    easting, northing : arrays
        In metres, unless ``crs`` has another unit.

    Examples
    --------
    >>> easting, northing = project([27, 28], [-25, -25])
    >>> easting.round(), northing.round()
    (array([500000., 600913.]), array([7235052., 7234680.]))
    """
    lon, lat = _degrees(longitude, latitude)
    system = _projected(utm_crs(lon, lat) if crs is None else crs)
    east, north = Transformer.from_crs(WGS84, system, always_xy=True).transform(lon, lat)
    if not np.isfinite([east, north]).all():
        raise ValueError(f"Some points lie outside what {system.name} can map. Change crs=.")
    return np.asarray(east), np.asarray(north)


def unpack_geographic(grid: Any) -> Raster | None:
    """View a grid in degrees with longitude as its easting. Any other grid gives None."""
    dims = {str(dim).lower()[:3]: dim for dim in getattr(grid, "dims", ())}
    if not isinstance(grid, xr.DataArray) or dims.keys() != {"lat", "lon"}:
        return None
    lon, lat = dims["lon"], dims["lat"]
    if lon not in grid.coords or lat not in grid.coords:
        raise ValueError("The grid has no coordinates. Add them with grid.assign_coords(...).")
    return unpack(make_grid(grid.transpose(lat, lon).values, grid[lon].values, grid[lat].values))


def project_grid(grid: xr.DataArray, *, crs: Any = None, spacing: float | None = None) -> Any:
    """Resample a grid in longitude and latitude onto square cells in a map projection.

    Interpolation is bilinear, which weakens the shortest waves. Where you have the stations,
    project those and grid them instead.

    Parameters
    ----------
    grid : xarray.DataArray
        With the dimensions ``latitude`` and ``longitude`` (or ``lat`` and ``lon``), on WGS 84
        unless ``attrs["crs"]`` names another datum.
    crs : str or int, optional
        As in `project`.
    spacing : float, optional
        In the unit of ``crs``. By default, the finer of the grid's two spacings at its centre,
        to two significant digits. A much coarser one aliases.

    Returns
    -------
    xarray.DataArray
        With ``attrs["crs"]``. Nodes outside the original grid or beside a blank are NaN.

    Examples
    --------
    >>> axes = {"latitude": [-25.01, -25.0], "longitude": [27.0, 27.01]}
    >>> project_grid(xr.DataArray(np.ones((2, 2)), axes), spacing=100).crs
    'EPSG:32735'
    """
    raster = unpack_geographic(grid)
    if raster is None:
        raise ValueError(
            "project_grid needs a grid with the dimensions latitude and longitude. If a file in "
            "degrees does not say so, read it with crs='EPSG:4326'."
        )
    lon, lat = raster.easting, raster.northing
    rim = (
        np.r_[lon, lon, np.repeat(lon[[0, -1]], lat.size)],
        np.r_[np.repeat(lat[[0, -1]], lon.size), lat, lat],
    )
    _degrees(*rim)
    system = _projected(utm_crs(*rim) if crs is None else crs)
    datum = parse_crs(grid.attrs.get("crs", WGS84)).geodetic_crs
    transform = Transformer.from_crs(datum, system, always_xy=True).transform
    edges = np.array(transform(*rim))
    if not np.isfinite(edges).all():
        raise ValueError(f"The grid reaches outside what {system.name} can map. Change crs=.")
    if spacing is None:
        x, y = transform(lon.mean() + np.r_[0, raster.dx, 0], lat.mean() + np.r_[0, 0, raster.dy])
        spacing = float(f"{np.hypot(x[1:] - x[0], y[1:] - y[0]).min():.2g}")
    require_positive(spacing=spacing)
    low, high = np.ceil(edges.min(axis=1) / spacing), np.floor(edges.max(axis=1) / spacing)
    require_nodes(*(high - low + 1)[::-1])
    if (high <= low).any():
        raise ValueError(f"A spacing of {spacing:g} leaves under two nodes. Use a smaller one.")
    easting, northing = (spacing * np.arange(a, b + 1) for a, b in zip(low, high, strict=True))
    values = np.empty((northing.size, easting.size), raster.values.dtype)
    block = max(1, 2**18 // easting.size)
    for start in range(0, northing.size, block):
        x, y = transform(
            *np.meshgrid(easting, northing[start : start + block]), direction="INVERSE"
        )
        index = np.nan_to_num([(y - lat[0]) / raster.dy, (x - lon[0]) % 360 / raster.dx], nan=-1)
        values[start : start + block] = map_coordinates(raster.values, index, order=1, cval=np.nan)
    result = make_grid(values, easting, northing).rename(grid.name)
    kept = {key: grid.attrs[key] for key in ("units", "stand_in") if key in grid.attrs}
    if system.axis_info[0].unit_conversion_factor == 1:
        result.easting.attrs["units"] = result.northing.attrs["units"] = "m"
    return result.assign_attrs(kept, crs=crs_name(system))
