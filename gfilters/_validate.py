"""Input checks shared by the whole package. Each takes ``name=value`` and names the culprit."""

import math
from collections.abc import Callable, Collection
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]


def _require(values: dict[str, Any], holds: Callable[[float], bool], wanted: str) -> None:
    for name, value in values.items():
        number = value if isinstance(value, Real) else _only_item(value)
        if not isinstance(number, Real) or not math.isfinite(number) or not holds(float(number)):
            raise ValueError(f"{name} must be {wanted}, not {value!r}.")


def _only_item(value: Any) -> Any:
    """Unwrap a zero-dimensional array, such as ``grid.max()``."""
    return value.item() if getattr(value, "ndim", None) == 0 else None


def require_finite(**values: Any) -> None:
    """Refuse anything but a finite real number."""
    _require(values, lambda _: True, "a finite number")


def require_positive(**values: Any) -> None:
    """Refuse anything but a finite number above zero."""
    _require(values, lambda number: number > 0, "a number above zero")


def require_non_negative(**values: Any) -> None:
    """Refuse anything but zero or a finite number above it."""
    _require(values, lambda number: number >= 0, "zero or a positive number")


def require_count(least: int = 1, /, **values: Any) -> None:
    """Refuse anything but a whole number of at least ``least``."""
    for name, value in values.items():
        if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
            raise ValueError(f"{name} must be a whole number, {least} or more, not {value!r}.")


def require_choice(choices: Collection[Any], /, **values: Any) -> None:
    """Refuse anything that is not among ``choices``, and list them."""
    for name, value in values.items():
        if value not in list(choices):
            raise ValueError(
                f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}."
            )


def real_array(name: str, values: ArrayLike) -> Array:
    """Convert to a floating-point array. float32 stays float32 and masked values become NaN."""
    if np.iscomplexobj(values):
        raise ValueError(f"{name} must be real, not complex. Take its real part or magnitude.")
    try:
        array = np.asanyarray(values)
        if array.dtype.kind in "mM":
            raise TypeError("they are dates or durations; convert them to seconds")
        array = array.astype(np.float32 if array.dtype == np.float32 else float, copy=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold numbers only: {error}.") from error
    return np.asarray(np.ma.filled(array, np.nan))


def finite_array(name: str, values: ArrayLike, *, ndim: int | None = None) -> Array:
    """Convert as `real_array` does, and refuse NaN, infinity and the wrong dimension."""
    array = real_array(name, values)
    if ndim is not None and array.ndim != ndim:
        raise ValueError(f"{name} must have {ndim} dimension(s), but its shape is {array.shape}.")
    bad = ~np.isfinite(array)
    if bad.any():
        first = ", ".join(map(str, np.argwhere(np.atleast_1d(bad))[0]))
        raise ValueError(
            f"{name} holds {bad.sum()} NaN or infinite value(s), the first at index {first}. "
            "Remove or fill them first."
        )
    return array


def positive_array(name: str, values: ArrayLike, *, ndim: int | None = None) -> Array:
    """Convert to double precision, and refuse anything that is not finite and above zero."""
    array = finite_array(name, values, ndim=ndim).astype(float)
    if not (array > 0).all():
        raise ValueError(f"{name} must be above zero, but the least is {array.min():g}.")
    return array
