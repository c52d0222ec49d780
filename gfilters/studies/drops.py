"""Slow sinking through a viscous fluid: drops, ellipsoids and swarms (Korvin 1983)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special
from scipy.spatial.distance import cdist

from .._validate import (
    Array,
    finite_array,
    positive_array,
    real_array,
    require_finite,
    require_positive,
)

__all__ = ["settling_speed", "stokes_radius", "swarm_speedup"]

_BLOCK = 2**20  # pairs of drops held in memory at a time


def _drag_factor(viscosity_ratio: ArrayLike) -> Array:
    """The drag on a drop over 4πηRv: 1 for a bubble and 3/2 for a solid."""
    ratio = real_array("viscosity_ratio", viscosity_ratio)
    if not (ratio >= 0).all():
        raise ValueError(
            f"viscosity_ratio must be from 0 (a bubble) to np.inf (a solid), not {ratio.min():g}."
        )
    return 1.5 - 0.5 / (1 + ratio)


def settling_speed(
    radius: ArrayLike,
    density_contrast: float,
    viscosity: float,
    *,
    viscosity_ratio: ArrayLike = np.inf,
    gravity: float = 9.81,
) -> Array:
    """Compute the steady speed of a lone round drop in a viscous fluid, without inertia.

    This is the law of Hadamard and Rybczynski (Korvin 1983, equation 5), or of Stokes for a solid.

    Parameters
    ----------
    radius : float or array
        In metres.
    density_contrast : float
        The drop's density less the fluid's, in kg/m³.
    viscosity : float
        Of the fluid, in Pa s.
    viscosity_ratio : float or array
        The drop's viscosity over the fluid's: 0 for a bubble, infinite for a solid.
    gravity : float
        In m/s².

    Returns
    -------
    float or array
        In m/s, positive when the drop sinks.

    Examples
    --------
    >>> settling_speed(1, 45, 1, viscosity_ratio=[0, 1, np.inf], gravity=1)
    array([15., 12., 10.])
    """
    require_finite(density_contrast=density_contrast)
    require_positive(viscosity=viscosity, gravity=gravity)
    scale = density_contrast * gravity * positive_array("radius", radius) ** 2 / viscosity
    return scale / (3 * _drag_factor(viscosity_ratio))


def stokes_radius(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> Array:
    """Compute the radius R of the solid sphere that has the same drag, 6πηRv, as an ellipsoid.

    The integrals of Korvin 1983, equations 7 to 10, are Carlson's elliptic integrals.

    Parameters
    ----------
    a, b, c : float or array
        The semi-axes. The ellipsoid moves along ``c``.

    Returns
    -------
    float or array
        In the unit of the semi-axes.

    Examples
    --------
    A sphere, and a thin disc that moves face on:

    >>> stokes_radius(1, 1, [1, 1e-6]).round(4)
    array([1.    , 0.8488])
    """
    a2, b2, c2 = (
        positive_array("a", a) ** 2,
        positive_array("b", b) ** 2,
        positive_array("c", c) ** 2,
    )
    return 4 / (3 * special.elliprf(a2, b2, c2) + c2 * special.elliprd(a2, b2, c2))


def swarm_speedup(centres: ArrayLike, radius: float, *, viscosity_ratio: float = np.inf) -> Array:
    """Compute how many times faster each of several equal drops sinks than it would alone.

    Each drop is carried by the far fields of all the others, to first order in radius / distance,
    so they should be several radii apart. The fluid has no walls and no floor.

    Parameters
    ----------
    centres : array, shaped (drops, 3)
        East, north and up.
    radius : float
        In the unit of the centres.
    viscosity_ratio : float
        As in `settling_speed`.

    Returns
    -------
    array, shaped (drops,)

    Examples
    --------
    >>> swarm_speedup([(0, 0, 0), (0, 0, 10)], radius=1)
    array([1.15, 1.15])
    """
    require_positive(radius=radius)
    points = finite_array("centres", centres, ndim=2).astype(float)
    if points.shape[1] != 3 or not len(points):
        raise ValueError(f"centres needs a row (east, north, up) per drop, not {points.shape}.")
    strength = float(_drag_factor(viscosity_ratio)) * radius / 2
    speedup = np.ones(len(points))
    step = max(_BLOCK // len(points), 1)
    for start in range(0, len(points), step):
        part = points[start : start + step]
        distance = cdist(part, points)
        np.fill_diagonal(distance[:, start:], np.inf)
        if distance.min() < 2 * radius * (1 - 1e-9):
            raise ValueError(
                f"Two drops of radius {radius:g} overlap: their centres are {distance.min():g} "
                "apart. Is the radius in the unit of the centres?"
            )
        cosine = (part[:, 2:] - points[:, 2]) / distance
        speedup[start : start + step] += strength * np.sum((1 + cosine**2) / distance, axis=1)
    return speedup
