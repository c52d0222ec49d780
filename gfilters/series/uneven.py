"""The Fourier transform of a signal that was sampled at any times (Turai 1983)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .._validate import Array, finite_array, require_choice

__all__ = ["fourier_uneven"]

# Frequencies and pieces are taken in blocks of this many pairs. That bounds the memory, and
# keeps the work arrays in the processor's cache.
_BLOCK = 2**14
# Below this angle (sin α − α cos α)/α³ loses more to cancellation than its series to truncation.
_SMALL_ANGLE = 0.1


def _shapes(angle: Array) -> tuple[Array, Array]:
    """Compute sin α/α and (sin α − α cos α)/α³, which are 1 and 1/3 at zero."""
    square, cosine = angle * angle, np.cos(angle)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        level = np.sin(angle) / angle
        bend = (level - cosine) / square
    small = square < _SMALL_ANGLE**2
    s = square[small]
    bend[small] = series = 1 / 3 - s * (1 / 30 - s * (1 / 840 - s / 45360))
    level[small] = cosine[small] + s * series
    return level, bend


def _parabolas(t: Array, x: Array) -> list[Array]:
    """Write each piece as mean + rise · ξ + sag · (ξ² − 1), with ξ = (t − centre)/half."""
    curvature = np.diff(np.diff(x) / np.diff(t)) / (t[2:] - t[:-2])
    ends, curvatures = np.arange(0, t.size, 2), curvature[::2]
    if t.size % 2 == 0:
        ends, curvatures = np.append(ends, t.size - 1), np.append(curvatures, curvature[-1])
    t, x = t[ends] - t[0], x[ends]
    half, rise = np.diff(t) / 2, np.diff(x) / 2
    return [t[:-1] + half, half, x[:-1] + rise, rise, curvatures * half**2]


def _sum_parabolas(
    omega: Array, centre: Array, half: Array, mean: Array, rise: Array, sag: Array
) -> Array:
    angle, phase = omega * half, omega * centre
    level, bend = _shapes(angle)
    even, odd = mean * level - 2 * sag * bend, rise * angle * bend
    cosine, sine = np.cos(phase), np.sin(phase)
    return 2 * ((even * cosine - odd * sine) @ half - 1j * ((even * sine + odd * cosine) @ half))


def _exponentials(t: Array, x: Array) -> list[Array]:
    """Describe each piece by its end values and by the fall of its logarithm."""
    if x.min() <= 0:
        n = int(np.argmax(x <= 0))
        raise ValueError(
            f"The exponential formula needs a positive decay, but x[{n}] is {x[n]:g}. Use "
            'method="parabolic", or transform -x if the whole decay is negative.'
        )
    if np.any(rising := np.diff(x) >= 0):
        n = int(np.argmax(rising))
        raise ValueError(
            f"The exponential formula needs a decay that falls at every step, but x[{n}] is "
            f'{x[n]:g} and x[{n + 1}] is {x[n + 1]:g}. Use method="parabolic".'
        )
    half, drop = np.diff(t) / 2, -np.diff(x)
    # The difference of two logarithms loses its digits when the two values are close.
    gentle = np.log1p(np.minimum(drop, x[1:]) / x[1:])
    fall = np.where(drop < x[1:], gentle, -np.diff(np.log(x)))
    return [t[:-1] - t[0] + half, half, drop, x[:-1] + x[1:], fall]


def _sum_exponentials(
    omega: Array, centre: Array, half: Array, drop: Array, both: Array, fall: Array
) -> Array:
    angle = omega * half
    piece = (drop * np.cos(angle) + 1j * (both * np.sin(angle))) / (fall + 2j * angle)
    return 2 * (piece * np.exp(-1j * (omega * centre))) @ half


def _in_blocks(total: Callable[..., Array], omega: Array, pieces: list[Array]) -> Array:
    result = np.zeros(omega.size, complex)
    for first in range(0, pieces[0].size, _BLOCK):
        block = [column[first : first + _BLOCK] for column in pieces]
        rows = _BLOCK // block[0].size
        for row in range(0, omega.size, rows):
            result[row : row + rows] += total(omega[row : row + rows, None], *block)
    return result


def _require_rising(t: Array) -> None:
    if np.any(stuck := np.diff(t) <= 0):
        n = int(np.argmax(stuck))
        if t[n] == t[n + 1]:
            raise ValueError(
                f"The time {t[n]} is repeated, at t[{n}] and t[{n + 1}]. Average the readings, "
                "or, if the signal jumps there, transform the two sides separately and add them."
            )
        raise ValueError(
            f"The times must increase, but t[{n}] is {t[n]} and t[{n + 1}] is {t[n + 1]}. "
            "Sort t and x together, with np.argsort(t)."
        )


def fourier_uneven(
    t: ArrayLike, x: ArrayLike, frequencies: ArrayLike, method: str = "parabolic"
) -> Array:
    """Compute X(f) = ∫ x(t) exp(−2πi f t) dt from samples taken at any times.

    The samples are joined by simple curves, whose transforms are known exactly. The signal is
    taken as zero before the first sample and after the last. Time grows as the number of samples
    times the number of frequencies, and memory only as their sum.

    Parameters
    ----------
    t : array of shape (samples,)
        Increasing times. They may be far from zero, as seconds since 1970 are; the phase
        still refers to t = 0, so subtract ``t[0]`` to refer it to the start of the record.
    x : array of shape (samples,)
    frequencies : number or array
        In cycles per unit of ``t``. Zero and negative values are allowed.
    method : {"parabolic", "exponential"}
        ``"parabolic"`` lays a parabola through samples 0, 1, 2, the next through 2, 3, 4, and
        so on (Turai's equation 3). If one interval is left over, it follows the parabola through
        the last three samples. Two close samples beside a long gap magnify noise: average them.
        ``"exponential"`` joins neighbours by a decaying exponential (his equation 4), and needs
        ``x`` to be positive and to fall at every step.

    Returns
    -------
    complex array shaped as ``frequencies``
        In the unit of ``x`` times the unit of ``t``.

    Examples
    --------
    The transform of exp(−t) is 1/(1 + 2πi f):

    >>> t = np.array([0, 0.1, 1, 30])
    >>> fourier_uneven(t, np.exp(-t), [0, 1 / (2 * np.pi)], "exponential").round(6)
    array([1. +0.j , 0.5-0.5j])
    """
    require_choice(("parabolic", "exponential"), method=method)
    times = finite_array("t", t, ndim=1).astype(float, copy=False)
    values = finite_array("x", x, ndim=1).astype(float, copy=False)
    f = finite_array("frequencies", frequencies).astype(float, copy=False)
    if times.size != values.size:
        raise ValueError(f"Give one x for each time, not {values.size} for {times.size}.")
    least = 3 if method == "parabolic" else 2
    if times.size < least:
        raise ValueError(f"The {method} formula needs at least {least} samples, not {times.size}.")
    _require_rising(times)

    omega = 2 * np.pi * f.ravel()
    if method == "parabolic":
        spectrum = _in_blocks(_sum_parabolas, omega, _parabolas(times, values))
    else:
        spectrum = _in_blocks(_sum_exponentials, omega, _exponentials(times, values))
    # The pieces count time from the first sample, so a late start costs the amplitude no digits.
    return spectrum.reshape(f.shape) * np.exp(-2j * np.pi * np.fmod(f * times[0], 1))
