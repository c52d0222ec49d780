"""Transfer functions of weighted sums of points, and of means taken round a circle."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0

from .._validate import (
    Array,
    finite_array,
    require_count,
    require_non_negative,
    require_positive,
)

__all__ = ["point_response", "ring_error", "ring_response"]


def point_response(kx: ArrayLike, ky: ArrayLike, offsets: ArrayLike, weights: ArrayLike) -> Array:
    """Compute the transfer function of a weighted sum of neighbouring values.

    The operation Σ aᵢ g(x + xᵢ, y + yᵢ) multiplies the spectrum by Σ aᵢ exp(i(kx xᵢ + ky yᵢ))
    (Meskó 1966, 3.14).

    Parameters
    ----------
    kx, ky : arrays that broadcast together
        Angular wavenumbers, east and north.
    offsets : array, shaped (points, 2)
        How far east and north of the output point each value is read.
    weights : array, shaped (points,)

    Returns
    -------
    complex array

    Examples
    --------
    The mean of two neighbours removes the wave that is four times their offset long:

    >>> float(abs(point_response(np.pi / 2, 0, [(-1, 0), (1, 0)], [0.5, 0.5])).round(12))
    0.0
    """
    kx, ky = finite_array("kx", kx), finite_array("ky", ky)
    offsets = finite_array("offsets", offsets, ndim=2)
    weights = finite_array("weights", weights, ndim=1)
    if offsets.shape != (weights.size, 2):
        raise ValueError(
            f"{weights.size} weights need as many (east, north) offsets, "
            f"but offsets has the shape {offsets.shape}."
        )
    total = np.zeros(np.broadcast_shapes(kx.shape, ky.shape), complex)
    for (east, north), weight in zip(offsets, weights, strict=True):
        total += weight * np.exp(1j * kx * east) * np.exp(1j * ky * north)
    return total[()]


def circle_points(radius: float, points: int) -> Array:
    """Return the (east, north) offsets of evenly spread points, the first due east."""
    angles = 2 * np.pi * np.arange(points) / points
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def ring_response(kx: ArrayLike, ky: ArrayLike, radius: float, points: int | None = None) -> Array:
    """Compute the transfer function of the mean on a circle.

    Parameters
    ----------
    kx, ky : arrays that broadcast together
        Angular wavenumbers, east and north.
    radius : float
    points : int, optional
        The number of evenly spread points, the first due east (Meskó 1966, 3.15–3.18).
        Without it the mean is an integral, and the result is J₀(k · radius) (3.27).

    Returns
    -------
    array
        Real, except for an odd number of points, which shifts the phase.

    Examples
    --------
    >>> print(f"{ring_response(np.pi, 0, 1, points=4):.3f} {ring_response(np.pi, 0, 1):.3f}")
    0.000 -0.304
    """
    require_non_negative(radius=radius)
    if points is None:
        return j0(radius * np.hypot(finite_array("kx", kx), finite_array("ky", ky)))
    require_count(points=points)
    response = point_response(kx, ky, circle_points(radius, points), np.full(points, 1 / points))
    return response if points % 2 else response.real


def ring_error(radius: float, points: int, k_max: float) -> float:
    """Find how far a mean of a few points can stray from the mean round the whole circle.

    Parameters
    ----------
    radius : float
    points : int
    k_max : float
        The largest angular wavenumber in the map, in radians per unit of ``radius``.

    Returns
    -------
    float
        The largest difference between the two transfer functions, over all directions and all
        wavenumbers up to ``k_max``.

    Examples
    --------
    >>> round(ring_error(1, 4, np.pi / 2), 3)
    0.028
    """
    require_positive(radius=radius, k_max=k_max)
    require_count(points=points)
    k = np.linspace(0, k_max, 181 + int(20 * k_max * radius))[:, None]
    # The pattern of points repeats every 2π/N and is its own mirror image.
    theta = np.linspace(0, np.pi / points, 25)
    response = ring_response(k * np.cos(theta), k * np.sin(theta), radius, points)
    return float(np.abs(response - j0(k * radius)).max())
