"""The timing error of one step of finite-difference migration (Göncz 1981)."""

import numpy as np
from numpy.typing import ArrayLike

from .._validate import Array, finite_array, require_choice, require_finite, require_positive

__all__ = ["migration_time_error"]


def require_beta(beta: float) -> None:
    """Refuse a β for which the scheme is unstable."""
    require_finite(beta=beta)
    if beta >= 0.25:
        raise ValueError(
            f"beta must be below 1/4, not {beta:g}: beyond that T/(1 − beta·T) changes sign for "
            "short waves and the scheme is unstable. The usual values are 0, 1/12 and 1/6."
        )


def migration_time_error(
    dip: ArrayLike,
    frequency: ArrayLike,
    *,
    velocity: float,
    dx: float,
    dz: float,
    dt: float,
    equation: int = 15,
    beta: float = 0.0,
) -> Array:
    """Compute the timing error that one depth step of finite-difference migration makes.

    Parameters
    ----------
    dip : number or array
        Of the reflector, from −90 to 90 degrees.
    frequency : number or array
        In hertz, from 0 to the Nyquist frequency. It is broadcast against ``dip``.
    velocity : float
        Of the rock, not halved.
    dx, dz, dt : float
        The trace spacing, the depth step and the sampling interval (seconds).
    equation : {15, 45, 0}
        The 15° or the 45° equation; 0 for the static shift 2 · dz/velocity alone.
    beta : float
        The second difference T is replaced by T/(1 − beta · T). Below 1/4.

    Returns
    -------
    array
        The advance that the plane wave needs less the advance that it gets, in seconds.
        Negative means that a dipping reflector is not moved far enough.

    Examples
    --------
    >>> error = migration_time_error([15, 30], 30, velocity=2000, dx=25, dz=25, dt=0.004)
    >>> (1000 * error).round(2)
    array([-0.15, -1.54])
    """
    require_positive(velocity=velocity, dx=dx, dz=dz, dt=dt)
    require_choice((15, 45, 0), equation=equation)
    require_beta(beta)
    dips, f = finite_array("dip", dip), finite_array("frequency", frequency)
    if np.any(np.abs(dips) > 90):
        raise ValueError("dip must lie between −90 and 90 degrees.")
    if np.any((f < 0) | (2 * f * dt > 1 + 1e-12)):
        raise ValueError(
            f"frequency must lie between 0 and the Nyquist frequency, {0.5 / dt:g} Hz. "
            "Is dt in seconds?"
        )
    try:
        dips, f = np.broadcast_arrays(dips.astype(float), f.astype(float))
    except ValueError:
        raise ValueError(
            f"dip {dips.shape} and frequency {f.shape} do not broadcast. For a table of all "
            "pairs, pass dip[:, None]."
        ) from None
    theta, vertical = np.radians(dips), 2 * dz / velocity
    static = -2 * vertical * np.sin(theta / 2) ** 2
    if equation == 0:
        return static

    # The error is even in f and has a limit at 0, which so low a frequency gives to all digits.
    omega = 2 * np.pi * np.maximum(f, 1e-30 / dt)
    second = 4 * np.sin(omega * dx * np.sin(theta) / velocity) ** 2
    k_seen = 4 / (velocity * dt) * np.abs(np.tan(omega * dt / 2))
    sine2 = second / (1 - beta * second) / (k_seen * dx) ** 2
    phase = -2 * np.arctan2(k_seen * dz * sine2 / 4, 1 - sine2 / 4 if equation == 45 else 1)
    return static - phase / omega
