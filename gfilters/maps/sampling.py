"""The sampling theorem: where a frequency folds to, and how to get the curve back."""

import numpy as np
from numpy.typing import ArrayLike

from .._validate import Array, finite_array, require_count, require_finite, require_positive

__all__ = ["alias_frequency", "sinc_interpolate"]

_BLOCK = 2**20  # kernel values held in memory at a time


def alias_frequency(frequency: ArrayLike, spacing: float) -> Array:
    """Find the frequency in the Nyquist band that gives the same samples.

    Parameters
    ----------
    frequency : array
        In cycles per unit. For a map, fold the east and north components separately.
    spacing : float

    Returns
    -------
    array
        From −1/(2 · spacing) to +1/(2 · spacing). The sign matters on a map, where it turns
        the wave; on a profile take the magnitude.

    Examples
    --------
    >>> alias_frequency([0.2, 0.8, 1.2], spacing=1).round(3)
    array([ 0.2, -0.2,  0.2])
    """
    require_positive(spacing=spacing)
    frequency = finite_array("frequency", frequency)
    return frequency - np.round(frequency * spacing) / spacing


def sinc_interpolate(
    samples: ArrayLike,
    spacing: float,
    x: ArrayLike,
    *,
    start: float = 0.0,
    half_width: int | None = None,
) -> Array:
    """Rebuild a band-limited curve from its samples (Meskó 1966, 5.3; 1983, 35).

    Parameters
    ----------
    samples : array, shaped (..., samples)
        Taken at ``start``, ``start + spacing``, and so on. The curve is taken to be zero at
        every sample position beyond the ends. For a map, apply once along each axis.
    spacing : float
    x : array
        Where the curve is wanted.
    start : float
    half_width : int, optional
        Taper the sinc to zero this many samples away, with a Hann window. By default every
        sample takes part with the plain sinc.

    Returns
    -------
    array
        The last axis of ``samples`` is replaced by the axes of ``x``.

    Examples
    --------
    >>> wave = np.cos(0.5 * np.arange(41))
    >>> print(f"{sinc_interpolate(wave, 1, 20.5, half_width=10):.3f} {np.cos(0.5 * 20.5):.3f}")
    -0.678 -0.678
    """
    require_positive(spacing=spacing)
    require_finite(start=start)
    if half_width is not None:
        require_count(half_width=half_width)
    samples, x = finite_array("samples", samples), finite_array("x", x)
    if samples.ndim == 0 or samples.shape[-1] == 0:
        raise ValueError("samples is empty: give a list of values.")
    count = samples.shape[-1]
    positions = (x.ravel() - start) / spacing
    pieces = []
    for block in np.array_split(positions, 1 + positions.size * count // _BLOCK):
        lag = block - np.arange(count)[:, None]
        kernel = np.sinc(lag)
        if half_width is not None:
            kernel *= np.cos(np.pi / 2 * lag / half_width) ** 2 * (np.abs(lag) < half_width)
        pieces.append(samples @ kernel)
    return np.concatenate(pieces, axis=-1).reshape(samples.shape[:-1] + x.shape)[()]
