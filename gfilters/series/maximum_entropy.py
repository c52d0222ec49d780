"""Fit an autoregressive model by Burg's method or the Yule–Walker equations (Varga 1983)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg.blas import daxpy, ddot, dscal

from .._validate import Array, require_count
from .autoregressive import AutoregressiveModel, step_up
from .timing import even_samples

__all__ = ["burg", "yule_walker"]

_NOISE_FREE = 1e-12  # the share of the variance that is left unpredicted
_ALMOST_ONE = 1 - 1e-13  # any nearer, and a peak would be too narrow for double precision


def autocovariance(x: Array, max_lag: int) -> Array:
    """Sum the lagged products and divide by N, which keeps the implied spectrum positive."""
    return np.array([x[lag:] @ x[: x.size - lag] for lag in range(max_lag + 1)]) / x.size


def _burg_reflection(x: Array, order: int) -> Array:
    """Varga's (6)–(10), with both error series updated in place.

    The denominator follows from the last one by a recursion, which subtracts nearly equal numbers
    when there is little noise. So it is summed afresh whenever it has halved.
    """
    reflection = np.zeros(order)
    forward, backward = x.copy(), x.copy()
    energy = last_summed = 0.0
    for m in range(order):
        energy -= forward[0] ** 2 + backward[-1] ** 2
        forward, backward = forward[1:], backward[:-1]
        if energy <= last_summed / 2:
            energy = last_summed = ddot(forward, forward) + ddot(backward, backward)
        if energy == 0:
            break
        kappa = 2 * ddot(forward, backward) / energy
        reflection[m] = min(max(kappa, -_ALMOST_ONE), _ALMOST_ONE)
        if abs(kappa) >= _ALMOST_ONE:  # predicted to the last digit: nothing is left to fit
            break
        # With u' = u − κv, the new v' = v − κu equals (1 − κ²)v − κu', so u need not be kept.
        shrink = (1 - kappa) * (1 + kappa)
        forward = daxpy(backward, forward, a=-kappa)
        backward = daxpy(forward, dscal(shrink, backward), a=-kappa)
        energy *= shrink
    return reflection


def _levinson_reflection(x: Array, order: int) -> Array:
    """Solve the Yule–Walker equations one order at a time."""
    covariance = autocovariance(x, order)
    reflection, error_filter, variance = np.zeros(order), np.ones(1), covariance[0]
    for m in range(order):
        kappa = error_filter @ covariance[m + 1 : 0 : -1] / variance
        if abs(kappa) >= _ALMOST_ONE:  # only round-off can do this, once nothing is left to fit
            break
        reflection[m], error_filter = kappa, step_up(error_filter, kappa)
        variance *= (1 - kappa) * (1 + kappa)
    return reflection


def _fit(
    method: Callable[[Array, int], Array],
    series: ArrayLike,
    order: int | None,
    demean: bool,
    max_order: int | None,
) -> AutoregressiveModel:
    x = even_samples("x", series)
    n = x.size
    if order is not None and max_order is not None:
        raise ValueError("Give order to fix the order, or max_order to limit the search; not both.")
    name, highest = ("max_order", max_order) if order is None else ("order", order)
    if highest is None:
        highest = min(n // 2, int(3 * n**0.5), 500)
    require_count(0, **{name: highest})
    if highest >= n:
        raise ValueError(
            f"{name} must be below the number of samples, {n}, not {highest}. "
            "Lower it or use a longer series."
        )
    if np.ptp(x) == 0 and (demean or x[0] == 0):
        raise ValueError("x is constant, so it has no spectrum. Is it a dead channel?")
    if demean:
        x = x - x.mean()
    if not 1e-100 < np.abs(x).max() < 1e100:
        raise ValueError("x is too large or too small to be squared safely. Change its unit.")

    reflection = method(x, highest)
    variances = np.cumprod(np.r_[ddot(x, x) / n, (1 - reflection) * (1 + reflection)])
    fitted = np.arange(highest + 1) + bool(demean)  # the mean is a parameter too
    with np.errstate(divide="ignore"):
        fpe = variances * (n + fitted) / (n - fitted)
    if order is None:
        order = int(np.argmin(fpe))
        if max_order is None and variances[order] < _NOISE_FREE * variances[0]:
            raise ValueError(
                "x has no noise, so the FPE falls until it fits round-off and cannot choose an "
                "order. Give one, such as order=2 for each sine wave."
            )
    return AutoregressiveModel(reflection[:order], float(variances[order]), fpe)


def burg(
    x: ArrayLike, order: int | None = None, *, demean: bool = True, max_order: int | None = None
) -> AutoregressiveModel:
    """Fit the maximum-entropy model by Burg's method (Varga 1983, 5–15).

    Each reflection coefficient minimises the forward and backward prediction errors inside the
    record, so nothing is assumed about the samples beyond its ends.

    Parameters
    ----------
    x : array_like or pandas.Series
        Evenly spaced samples. The index of a Series is checked by `sampling_interval`. The
        arithmetic is in double precision whatever the input.
    order : int, optional
        The number of prediction coefficients, below the number of samples N. By default the
        one with the least final prediction error (FPE).
    demean : bool
        Subtract the mean first. The FPE then has Varga's factor (N + M + 1)/(N − M − 1), and
        otherwise (N + M)/(N − M).
    max_order : int, optional
        Where the search for the order ends: by default the least of N/2, 3√N and 500.

    Returns
    -------
    AutoregressiveModel
        If some order predicts ``x`` to the last digit, later reflection coefficients are zero.

    Notes
    -----
    The method shifts and splits the lines of a nearly noise-free series, typically by a fraction
    of 1/N cycles per sample, and the FPE then favours high orders. Chapter 12 explains why.
    A series with no noise at all is refused unless ``order`` or ``max_order`` is given.

    Examples
    --------
    >>> noise = np.random.default_rng(0).normal(0, 0.1, 60)
    >>> model = burg(np.sin(2 * np.pi * np.arange(60) / 8) + noise, 10)
    >>> peaks = model.peaks()
    >>> print(f"period {1 / peaks[model.spectrum(peaks).argmax()]:.1f}")
    period 8.0
    """
    return _fit(_burg_reflection, x, order, demean, max_order)


def yule_walker(
    x: ArrayLike, order: int | None = None, *, demean: bool = True, max_order: int | None = None
) -> AutoregressiveModel:
    """Fit the maximum-entropy model to the sample autocovariance (Varga 1983, 4b).

    That autocovariance takes the series to be zero beyond its ends, which blunts the peaks of a
    short record. On a long record with a moderate range of power, it agrees with `burg`.

    Parameters
    ----------
    x, order, demean, max_order
        As in `burg`.

    Returns
    -------
    AutoregressiveModel

    Examples
    --------
    >>> yule_walker([1.0, 2.0, 2.0, 1.0], 1, demean=False).error_filter
    array([ 1. , -0.8])
    """
    return _fit(_levinson_reflection, x, order, demean, max_order)
