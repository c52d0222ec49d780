"""Point masses and dipoles, whose fields and derivatives are known exactly."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from .._validate import Array, finite_array, require_choice, require_finite
from .raster import make_grid

__all__ = ["dipole_anomaly", "point_mass_gravity"]

Direction = tuple[float, float]

AXES = {"east": (1.0, 0.0, 0.0), "north": (0.0, 1.0, 0.0), "up": (0.0, 0.0, 1.0)}
_G_IN_MGAL = 6.6743e-11 * 1e5
_MU0_OVER_4PI_IN_NT = 1e-7 * 1e9


def unit_vector(direction: Direction, name: str = "direction") -> Array:
    """Turn (inclination, declination) in degrees into components east, north and up."""
    if np.shape(direction) != (2,):
        raise ValueError(f"{name} must be (inclination, declination), not {direction!r}.")
    inclination, declination = direction
    require_finite(inclination=inclination, declination=declination)
    if abs(inclination) > 90:
        raise ValueError(
            f"An inclination lies from -90 to 90 degrees, not {inclination}. "
            "Are inclination and declination the wrong way round?"
        )
    dip, azimuth = np.radians([float(inclination), float(declination)])
    return np.array([np.cos(dip) * np.sin(azimuth), np.cos(dip) * np.cos(azimuth), -np.sin(dip)])


def _inverse_distance(x: Array, y: Array, z: float, along: Sequence[ArrayLike]) -> Array:
    """Differentiate 1/r along each vector in turn, as a sum of terms c·xᵃ·yᵇ·zᶜ/rⁿ."""
    terms: dict[tuple[int, ...], float] = {(0, 0, 0, 1): 1.0}
    for vector in along:
        derived: dict[tuple[int, ...], float] = defaultdict(float)
        for (*powers, n), factor in terms.items():
            for axis, share in enumerate(np.asarray(vector)):
                step = np.eye(3, dtype=int)[axis]
                derived[(*(powers - step), n)] += share * factor * powers[axis]
                derived[(*(powers + step), n + 2)] -= share * factor * n
        terms = {key: factor for key, factor in derived.items() if factor}
    r = np.sqrt(x**2 + y**2 + z**2)
    return np.sum([f * x**a * y**b * z**c / r**n for (a, b, c, n), f in terms.items()], axis=0)


def _field(
    easting: ArrayLike,
    northing: ArrayLike,
    sources: ArrayLike,
    height: float,
    along: Sequence[ArrayLike],
    derivative: str | Sequence[str],
) -> xr.DataArray:
    """Sum strength × a derivative of 1/r over the sources."""
    x = finite_array("easting", easting, ndim=1).astype(float)
    y = finite_array("northing", northing, ndim=1).astype(float)
    table = np.atleast_2d(finite_array("sources", sources)).astype(float)
    if table.ndim != 2 or table.shape[1] != 4:
        raise ValueError("Give each source as (easting, northing, depth, mass or moment).")
    require_finite(height=height)
    if np.any(table[:, 2] + height <= 0):
        raise ValueError("Every source must lie below the map. Depth is positive down, height up.")
    names = [derivative] if isinstance(derivative, str) else list(derivative)
    for name in names:
        require_choice(AXES, derivative=name)
    along = [*along, *(AXES[name] for name in names)]
    total = np.zeros((y.size, x.size))
    for east, north, depth, strength in table:
        total += strength * _inverse_distance(x - east, y[:, None] - north, depth + height, along)
    return make_grid(total, x, y)


def point_mass_gravity(
    easting: ArrayLike,
    northing: ArrayLike,
    sources: ArrayLike,
    *,
    height: float = 0.0,
    derivative: str | Sequence[str] = (),
) -> xr.DataArray:
    """Compute the downward attraction of point masses, or of uniform spheres, on a grid.

    Parameters
    ----------
    easting, northing : 1-D arrays
        The axes of the grid, in metres.
    sources : (easting, northing, depth, mass), or a list of them
        In metres and kilograms. Depth is positive below height 0.
    height : float
        Of the grid, in metres, positive up.
    derivative : "east", "north", "up", or a list of them
        Differentiate exactly along each in turn.

    Returns
    -------
    xarray.DataArray
        In mGal, positive over an excess of mass; per metre for each derivative.

    Examples
    --------
    >>> point_mass_gravity([0, 1000], [0], (0, 0, 1000, 1e12)).values.round(3)
    array([[6.674, 2.36 ]])
    """
    return -_G_IN_MGAL * _field(easting, northing, sources, height, [AXES["up"]], derivative)


def dipole_anomaly(
    easting: ArrayLike,
    northing: ArrayLike,
    sources: ArrayLike,
    inclination: float,
    declination: float,
    *,
    magnetization: Direction | None = None,
    height: float = 0.0,
    derivative: str | Sequence[str] = (),
) -> xr.DataArray:
    """Compute the total-field anomaly of dipoles, or of uniformly magnetised spheres, on a grid.

    Parameters
    ----------
    easting, northing : 1-D arrays
        The axes of the grid, in metres.
    sources : (easting, northing, depth, moment), or a list of them
        In metres and A m². Depth is positive below height 0.
    inclination, declination : float
        The direction of the measured component in degrees: that of the main field for the
        total-field anomaly, or (90, 0) for the downward component.
    magnetization : (inclination, declination), optional
        The direction of the dipoles, if not the same.
    height : float
        Of the grid, in metres, positive up.
    derivative : "east", "north", "up", or a list of them
        Differentiate exactly along each in turn.

    Returns
    -------
    xarray.DataArray
        In nT; per metre for each derivative.

    Examples
    --------
    >>> dipole_anomaly([0, 1000], [0], (0, 0, 1000, 1e9), 90, 0).values.round(1)
    array([[200. ,  17.7]])
    """
    field = unit_vector((inclination, declination))
    moment = field if magnetization is None else unit_vector(magnetization, "magnetization")
    along = [field, moment]
    return _MU0_OVER_4PI_IN_NT * _field(easting, northing, sources, height, along, derivative)
