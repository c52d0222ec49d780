"""The Blackman–Tukey spectrum, and the ellipse of two channels.

Welch's method, the cross-spectrum and coherence are in ``scipy.signal``.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebval
from numpy.typing import ArrayLike
from scipy.signal import get_window

from .._validate import Array, finite_array, require_choice, require_count
from .autoregressive import in_cycles
from .maximum_entropy import autocovariance
from .timing import even_samples

__all__ = ["blackman_tukey", "polarization_ellipse"]


def blackman_tukey(
    x: ArrayLike, frequencies: ArrayLike, max_lag: int, dt: float = 1.0, *, window: str = "parzen"
) -> Array:
    """Estimate the power density as the Fourier transform of the tapered autocovariance.

    Parameters
    ----------
    x : array_like or pandas.Series
        Evenly spaced samples, whose mean is removed. The index of a Series is checked by
        `sampling_interval`.
    frequencies : array_like
        In cycles per unit of ``dt``, up to the Nyquist frequency.
    max_lag : int
        The last lag used, in samples. More lags give finer detail and more scatter.
    dt : float
        The sampling interval.
    window : {"parzen", "bartlett", "hann", "boxcar"}
        The taper on the lags. The last two can give negative power beside a strong peak.

    Returns
    -------
    ndarray
        The one-sided density, whose area up to 1/(2 dt) is the variance.

    Examples
    --------
    >>> blackman_tukey([1, -1, 1, -1], [0, 0.25, 0.5], 1, window="boxcar")
    array([-1.,  2.,  5.])
    """
    samples = even_samples("x", x)
    cycles = in_cycles(frequencies, dt)
    require_count(max_lag=max_lag)
    require_choice(["parzen", "bartlett", "hann", "boxcar"], window=window)
    if max_lag >= samples.size:
        raise ValueError(
            f"max_lag must be below the number of samples, {samples.size}, not {max_lag}."
        )
    taper = get_window(window, 2 * max_lag + 1, fftbins=False)[max_lag:]
    terms = taper * autocovariance(samples - samples.mean(), max_lag)
    terms[1:] *= 2  # each lag stands for its negative too
    return 2 * dt * chebval(np.cos(2 * np.pi * cycles), terms)  # a sum of cosines


class Ellipse(NamedTuple):
    """What `polarization_ellipse` returns."""

    azimuth: Array
    ellipticity: Array
    degree: Array


def polarization_ellipse(pxx: ArrayLike, pyy: ArrayLike, pxy: ArrayLike) -> Ellipse:
    """Describe the ellipse that a two-component vector traces at each frequency.

    Parameters
    ----------
    pxx, pyy : array_like
        The power spectra of two perpendicular components, as from ``scipy.signal.welch``.
    pxy : array_like
        Their cross-spectrum X*Y, as from ``scipy.signal.csd(x, y)`` with the same settings.

    Returns
    -------
    azimuth : ndarray
        Of the long axis, in degrees from x towards y, between −90 and 90.
    ellipticity : ndarray
        Short axis over long axis; positive if the vector turns from x towards y. With x north
        and y east, that is clockwise seen from above.
    degree : ndarray
        The share of the power that follows the ellipse, from 0 to 1; NaN if there is no power.

    Examples
    --------
    >>> [round(float(value), 6) for value in polarization_ellipse(4, 1, -2j)]
    [0.0, 0.5, 1.0]
    """
    xx, yy = finite_array("pxx", pxx), finite_array("pyy", pyy)
    real, imaginary = finite_array("pxy", np.real(pxy)), finite_array("pxy", np.imag(pxy))
    if not xx.shape == yy.shape == real.shape:
        raise ValueError(
            f"The spectra must have one shape, not {xx.shape}, {yy.shape} and {real.shape}."
        )
    if np.any((xx < 0) | (yy < 0) | (real**2 + imaginary**2 > 1.001 * xx * yy)):
        raise ValueError(
            "Power cannot be negative, nor |pxy|² exceed pxx · pyy. Estimate all three spectra "
            "from the same samples with the same settings."
        )
    linear = np.hypot(xx - yy, 2 * real)
    azimuth = np.degrees(np.arctan2(2 * real, xx - yy)) / 2
    ellipticity = np.tan(np.arctan2(-2 * imaginary, linear) / 2)
    with np.errstate(invalid="ignore"):
        degree = np.minimum(np.hypot(linear, 2 * imaginary) / (xx + yy), 1)
    return Ellipse(azimuth + 0.0, ellipticity, degree)
