"""Round windows, and low-pass weights of finite size made with them (Meskó 1983, Table 1)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0, j1, jn_zeros

from .._validate import Array, finite_array, require_choice, require_positive
from .bands import require_cut_off

__all__ = ["low_pass_weights", "radial_window"]

WINDOWS = ("boxcar", "bartlett", "hann", "hamming", "gaussian", "bessel")
_FIRST_ZERO, _SECOND_ZERO = jn_zeros(0, 2)
_MAX_REACH = 2000  # in spacings


def _bessel(u: Array) -> Array:
    """Compute J₀(u) / (1 − u²/j²), going round the 0/0 at the first zero j of J₀."""
    gap = u - _FIRST_ZERO
    close = np.abs(gap) < 1e-5
    slope = np.where(close, -j1(_FIRST_ZERO + gap / 2), j0(u) / np.where(close, 1, gap))
    return -slope * _FIRST_ZERO**2 / (u + _FIRST_ZERO)


def radial_window(
    r: ArrayLike,
    radius: float,
    window: str = "hann",
    *,
    decay: float = 2.0,
    transition: float | None = None,
) -> Array:
    """Evaluate a taper that is 1 at the centre and 0 beyond ``radius``.

    Parameters
    ----------
    r : array
        Distances from the centre.
    radius : float
    window : str
        ``"boxcar"``, ``"bartlett"``, ``"hann"``, ``"hamming"``, ``"gaussian"`` or ``"bessel"``.
    decay : float
        For the Gaussian window, which is exp(−(decay · r / radius)²).
    transition : float, optional
        For the Bessel window: the width of the transition band that it would give if it were
        not cut off, in cycles per unit length. By default 1.757 / radius, which brings the
        window to its first zero at the radius.

    Returns
    -------
    array, shaped as ``r``

    Examples
    --------
    >>> radial_window([0, 5, 10, 11], 10, "hamming").round(2)
    array([1.  , 0.54, 0.08, 0.  ])
    """
    require_choice(WINDOWS, window=window)
    require_positive(radius=radius, decay=decay)
    transition = _SECOND_ZERO / (np.pi * radius) if transition is None else transition
    require_positive(transition=transition)
    u = np.abs(finite_array("r", r).astype(float)) / radius
    inside, u = u <= 1 + 1e-9, np.minimum(u, 1)
    shapes = {
        "boxcar": lambda: np.ones_like(u),
        "bartlett": lambda: 1 - u,
        "hann": lambda: 0.5 + 0.5 * np.cos(np.pi * u),
        "hamming": lambda: 0.54 + 0.46 * np.cos(np.pi * u),
        "gaussian": lambda: np.exp(-((decay * u) ** 2)),
        "bessel": lambda: _bessel(np.pi * transition * radius * u),
    }
    return np.where(inside, shapes[window](), 0.0)[()]


def low_pass_weights(
    wavelength: float, *, spacing: float, radius: float, window: str = "hann"
) -> Array:
    """Design a round low-pass stencil, by tapering the weights of the ideal filter.

    Apply it with ``scipy.signal.convolve(values, weights, mode="valid")``.

    Parameters
    ----------
    wavelength : float
        The cut-off of the ideal filter. The stencil halves a wave of about this length if the
        radius is at least twice as great.
    spacing : float
        Of the grid, the same in both directions.
    radius : float
        The reach of the stencil. The transition band narrows in proportion as it grows.
    window : str
        As in `radial_window`.

    Returns
    -------
    2-D array
        Square, of odd size, and scaled to sum to 1.

    Examples
    --------
    >>> low_pass_weights(4, spacing=1, radius=1.5).round(3)
    array([[0.002, 0.104, 0.002],
           [0.104, 0.575, 0.104],
           [0.002, 0.104, 0.002]])
    """
    require_positive(spacing=spacing, radius=radius)
    require_cut_off(spacing, wavelength=wavelength)
    reach = radius / spacing * (1 + 1e-9)
    if not 1 <= reach < _MAX_REACH + 1:
        raise ValueError(
            f"radius must be from 1 to {_MAX_REACH} spacings, not {reach:.3g}. "
            "Are radius and spacing in the same unit?"
        )
    offsets = spacing * np.arange(-int(reach), int(reach) + 1)
    r = np.hypot(offsets, offsets[:, None])
    u = 2 * np.pi * r / wavelength
    ideal = np.divide(2 * j1(u), u, out=np.ones_like(u), where=u > 0)
    weights = ideal * radial_window(r, radius, window)
    return weights / weights.sum()
