"""Gaps and uneven times are reported, with their place, before any spectrum is computed."""

import numpy as np
import pandas as pd
import pytest

import gfilters as gf

TIMES = pd.date_range("2023-07-12", periods=60, freq="2s", name="time")
SERIES = pd.Series(np.random.default_rng(0).normal(size=60), TIMES)
estimators = pytest.mark.parametrize(
    "estimate", [gf.burg, gf.yule_walker, lambda x: gf.blackman_tukey(x, [0.1], 5)]
)


@pytest.mark.parametrize(
    ("index", "dt"),
    [
        (TIMES, 2),
        (TIMES.as_unit("s"), 2),
        (TIMES.as_unit("ns"), 2),
        (TIMES - TIMES[0], 2),
        (pd.period_range("2020-01-01", periods=5, freq="D"), 86400),
        (pd.date_range("2023-03-26", periods=6, freq="h", tz="Europe/Budapest"), 3600),
        (pd.Index((np.arange(301) / 3).round(3)), 1 / 3),
    ],
)
def test_interval(index, dt):
    for holder in (index, pd.Series(0.0, index), pd.DataFrame({"H": 0.0}, index)):
        assert gf.sampling_interval(holder) == pytest.approx(dt)


@pytest.mark.parametrize(
    ("index", "message"),
    [
        (TIMES.delete([5, 6]), "gap of 2 sample.* 2023-07-12 00:00:08 and 2023-07-12 00:00:14"),
        (TIMES.delete([5, 10, 15, 20, 25]), "and 2 more"),
        (pd.Index([0, 1, 2, 3.4, 4.4]), "step of 1.4 s between 2.0 and 3.4"),
        (TIMES.insert(3, TIMES[2]), "repeat or run backwards.*00:00:04"),
        (TIMES[::-1], "backwards"),
        (TIMES.insert(3, pd.NaT), "row 3 is missing"),
        (TIMES[:1], "two times"),
        (pd.Index(["a", "b"]), "to_datetime"),
        (np.arange(5), "pandas"),
    ],
)
def test_faults_are_named(index, message):
    with pytest.raises(ValueError, match=message):
        gf.sampling_interval(index)


@estimators
def test_estimators_check_the_times(estimate):
    estimate(SERIES)
    broken = SERIES.drop(TIMES[7])
    for x in (broken, broken.to_xarray()):
        with pytest.raises(ValueError, match="gap of 1 sample"):
            estimate(x)
    with pytest.raises(ValueError, match=r"NaN.*00:00:14"):
        estimate(SERIES.mask(TIMES[7] == TIMES))
