"""Derivatives of a potential field by FFT (Meskó 1983, Table 3), and two maps made from them."""

import numpy as np

from .._validate import Array, require_choice, require_count
from .fourier import MapSpectrum, Transfer, apply_transfer, radial
from .raster import Grid, Raster, Spacing, unpack

__all__ = ["derivative", "tilt_angle", "total_gradient"]

_FIRST: dict[str, Transfer] = {
    "east": lambda kx, ky: 1j * kx,
    "north": lambda kx, ky: 1j * ky,
    "up": lambda kx, ky: -radial(kx, ky),
}


def derivative(
    grid: Grid, direction: str, order: int = 1, *, pad: bool = True, spacing: Spacing = None
) -> Grid:
    """Differentiate a potential field.

    Multiplies the spectrum by (i·kx)ⁿ, (i·ky)ⁿ or (−k)ⁿ. Nothing is smoothed, so continue a noisy
    map upward, or low-pass it, first.

    Parameters
    ----------
    grid : grid
    direction : "east", "north" or "up"
        The first derivative upward is negative over a dense body, whose field weakens with
        height. The "first vertical derivative" of most survey maps is its negative.
    order : int
    pad, spacing
        As in `apply_transfer`.

    Returns
    -------
    grid
        In the grid's unit, divided ``order`` times by that of the coordinates.

    Examples
    --------
    Over a point mass 500 m down, gravity loses 2/500 of its value with each metre of height:

    >>> import gfilters as gf
    >>> x = np.arange(-100, 101) * 100.0
    >>> gravity = gf.point_mass_gravity(x, x, (0, 0, 500, 1e12))
    >>> round(float(derivative(gravity, "up").min() / gravity.max()), 4)
    -0.004
    """
    require_choice(_FIRST, direction=direction)
    require_count(order=order)
    first = _FIRST[direction]
    return apply_transfer(
        grid, lambda kx, ky: np.asarray(first(kx, ky)) ** int(order), pad=pad, spacing=spacing
    )


def _gradient(raster: Raster, pad: bool) -> tuple[Array, Array]:
    """Compute the size of the horizontal gradient and the derivative upward from one spectrum."""
    spectrum = MapSpectrum(raster, pad)
    horizontal = np.hypot(spectrum.filtered(_FIRST["east"]), spectrum.filtered(_FIRST["north"]))
    return horizontal, spectrum.filtered(_FIRST["up"], last=True)


def total_gradient(grid: Grid, *, pad: bool = True, spacing: Spacing = None) -> Grid:
    """Compute the length of the gradient, also known as the amplitude of the analytic signal.

    Parameters
    ----------
    grid : grid
    pad, spacing
        As in `apply_transfer`.

    Returns
    -------
    grid
        In the grid's unit per unit of length.

    Examples
    --------
    >>> x = np.arange(3)
    >>> total_gradient(3 * x + 4 * x[:, None], spacing=1)[1].round(6)
    array([5., 5., 5.])
    """
    raster = unpack(grid, spacing)
    return raster.restore(np.hypot(*_gradient(raster, pad)))


def tilt_angle(grid: Grid, *, pad: bool = True, spacing: Spacing = None) -> Grid:
    """Compute the angle by which the gradient points below the horizontal.

    Parameters
    ----------
    grid : grid
    pad, spacing
        As in `apply_transfer`.

    Returns
    -------
    grid
        In degrees: +90 over a dense body, zero near its edge and negative outside. A weak
        anomaly gives the same angles as a strong one, and so does noise.

    Examples
    --------
    >>> import gfilters as gf
    >>> x = np.arange(-100, 101) * 100.0
    >>> tilt = tilt_angle(gf.point_mass_gravity(x, x, (0, 0, 500, 1e12)))
    >>> round(tilt.sel(easting=0, northing=0).item())
    90
    """
    raster = unpack(grid, spacing)
    horizontal, upward = _gradient(raster, pad)
    return raster.restore(np.degrees(np.arctan2(-upward, horizontal)))
