"""Check that a series is evenly sampled, as every spectrum estimator assumes."""

from typing import Any

import numpy as np
import pandas as pd

from .._validate import Array, finite_array, real_array

__all__ = ["sampling_interval"]

_JITTER = 0.01  # of a step: room for times that were rounded when they were written
_LISTED = 3


def _seconds(index: pd.Index) -> Array:
    """Count the times from the first, so that no digits are spent on the date."""
    if index.hasnans:
        raise ValueError(f"The time of row {np.argmax(index.isna())} is missing. Drop or mend it.")
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        return np.asarray(pd.TimedeltaIndex(index - index[0]) / pd.Timedelta(seconds=1))
    if index.dtype.kind not in "iuf":
        raise ValueError(
            f"The index must hold times or seconds, not {index.dtype} values such as "
            f"{index[0]!r}. Convert it with pandas.to_datetime."
        )
    times = finite_array("The index", index).astype(float)
    return times - times[0]


def _describe(index: pd.Index, row: int, step: float, usual: float) -> str:
    missing = round(step / usual) - 1
    where = f"between {index[row]} and {index[row + 1]}"
    if missing > 0 and abs(step / usual - 1 - missing) <= _JITTER * (missing + 1):
        return f"a gap of {missing} sample(s) {where}"
    return f"a step of {step:g} s {where}"


def sampling_interval(series: Any) -> float:
    """Find the time between samples, and refuse a record with gaps or uneven steps.

    Parameters
    ----------
    series : pandas.Series, pandas.DataFrame or pandas.Index
        Indexed by dates, by durations, or by numbers that are taken as seconds. Only the times
        are examined, not the values.

    Returns
    -------
    float
        The mean step in seconds. Single steps may be 1 % off, as rounded times are.

    Raises
    ------
    ValueError
        Saying where times repeat, run backwards, leave a gap or step unevenly.

    Examples
    --------
    >>> times = pd.date_range("2023-07-12", periods=4, freq="min")
    >>> sampling_interval(pd.Series([3.0, 1.0, 4.0, 1.0], times))
    60.0
    """
    index = series.index if isinstance(series, pd.Series | pd.DataFrame) else series
    if not isinstance(index, pd.Index) or isinstance(index, pd.MultiIndex):
        raise ValueError(
            "series must be a pandas Series or DataFrame indexed by time alone, "
            f"not {type(index).__name__}."
        )
    if len(index) < 2:
        raise ValueError(f"A sampling interval needs two times or more, not {len(index)}.")
    seconds = _seconds(index)
    steps = np.diff(seconds)
    if (backward := np.flatnonzero(steps <= 0)).size:
        row = backward[0]
        raise ValueError(
            f"The times repeat or run backwards in {backward.size} place(s), first where "
            f"{index[row + 1]} follows {index[row]}. Sort the rows and drop repeated ones."
        )
    usual = float(np.quantile(steps, 0.5, method="lower"))
    if (odd := np.flatnonzero(np.abs(steps - usual) > _JITTER * usual)).size:
        places = [_describe(index, row, steps[row], usual) for row in odd[:_LISTED]]
        if odd.size > _LISTED:
            places.append(f"and {odd.size - _LISTED} more")
        raise ValueError(
            f"The times have gaps or uneven steps. The usual step is {usual:g} s, but there is "
            f"{'; '.join(places)}. Choose an unbroken stretch with .loc[start:end], or resample "
            "and interpolate."
        )
    return float(seconds[-1] / steps.size)


def even_samples(name: str, series: Any) -> Array:
    """Return a series as finite float64 values, after checking its times if it has any."""
    values = real_array(name, series)
    if values.ndim != 1:
        raise ValueError(
            f"{name} must be one series, but its shape is {values.shape}. Choose one column."
        )
    if values.size < 2:
        raise ValueError(f"{name} must hold two samples or more, not {values.size}.")
    if hasattr(series, "to_series") and not isinstance(series, pd.Index):  # xarray
        series = series.to_series()
    if isinstance(series, pd.Series) and (
        series.index.dtype.kind in "mMiuf" or isinstance(series.index, pd.PeriodIndex)
    ):
        sampling_interval(series)
        if (bad := ~np.isfinite(values)).any():
            raise ValueError(
                f"{name} holds {bad.sum()} NaN or infinite value(s), the first at "
                f"{series.index[int(np.argmax(bad))]}. Choose a stretch without gaps, or fill "
                "short ones with .interpolate()."
            )
    return finite_array(name, values).astype(float, copy=False)
