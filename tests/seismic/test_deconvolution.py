import re

import numpy as np
import padasip
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import toeplitz
from scipy.signal import lfilter
from statsmodels.tsa.stattools import acovf

import gfilters as gf
from gfilters.seismic import adaptive

METHODS = [gf.deconvolve_wiener, gf.deconvolve_lms, gf.deconvolve_kalman]
every_method = pytest.mark.parametrize("method", METHODS)


def ringing(*shape, seed=0):
    return lfilter([1], [1, -1.2, 0.72], np.random.default_rng(seed).normal(size=shape))


def past(x, length, gap=1):
    return np.column_stack([np.r_[np.zeros(m), x[:-m]] for m in range(gap, gap + length)])


def test_prediction_filter_solves_yule_walker():
    x = ringing(500)
    lags = acovf(x, demean=False, fft=False)
    expected = np.linalg.solve(toeplitz(lags[:6]), lags[1:7])
    np.testing.assert_allclose(gf.prediction_filter(x, 6, prewhitening=0), expected, atol=1e-10)


@pytest.mark.parametrize("gap", [1, 4])
def test_wiener_is_damped_least_squares(gap):
    x = ringing(200)
    padded = np.r_[x, np.zeros(20)]
    rows = past(padded, 5, gap)
    a = np.linalg.solve(rows.T @ rows + 0.01 * (x @ x) * np.eye(5), rows.T @ padded)
    error = gf.deconvolve_wiener(x, 5, gap=gap, prewhitening=0.01)
    np.testing.assert_allclose(error, (padded - rows @ a)[:200], atol=1e-10)


@pytest.mark.parametrize("gap", [1, 3, 8])
def test_a_gap_keeps_the_head_of_the_wavelet(gap):
    wavelet = lfilter([1], [1, -1.2, 0.72], np.eye(300)[0])
    error = gf.deconvolve_wiener(wavelet, 2, gap=gap, prewhitening=0)
    np.testing.assert_allclose(error, wavelet * (np.arange(300) < gap), atol=1e-10)


@pytest.mark.parametrize("gap", [1, 5])
@pytest.mark.parametrize(
    ("method", "options", "peer"),
    [
        (gf.deconvolve_lms, {"step": 0.002}, lambda x: {"model": "LMS", "mu": 0.002}),
        (gf.deconvolve_lms, {}, lambda x: {"model": "NLMS", "mu": 0.2, "eps": 8 * np.mean(x**2)}),
        (
            gf.deconvolve_kalman,
            {"noise_variance": 0.5, "prior_variance": 2},
            lambda x: {"model": "RLS", "mu": 1, "eps": 0.25},
        ),
    ],
)
def test_against_padasip(method, options, peer, gap):
    traces = ringing(3, 300)
    errors, paths = method(traces, 8, gap=gap, return_coefficients=True, **options)
    for x, error, path in zip(traces, errors, paths, strict=True):
        theirs = padasip.filters.AdaptiveFilter(n=8, w="zeros", **peer(x))
        _, expected, weights = theirs.run(x, past(x, 8, gap))
        np.testing.assert_allclose(error, expected, atol=1e-9)
        np.testing.assert_allclose(path[:-1], weights[1:], atol=1e-9)


@given(st.integers(1, 6), st.integers(1, 4), st.integers(1, 5), st.integers(0, 99))
def test_kalman_is_the_batch_solution(length, gap, channels, seed):
    traces = ringing(2, 5, 40, seed=seed) * np.arange(1, 6)[:, None]
    errors, paths = gf.deconvolve_kalman(
        traces, length, gap=gap, channels=channels, return_coefficients=True
    )
    for n, x in enumerate(traces[1]):
        group = traces[1, n - n % channels :][:channels]
        group = group / np.sqrt(np.mean(group**2, axis=1, keepdims=True))
        rows = np.vstack([past(y, length, gap)[:30] for y in group])
        a = np.linalg.solve(np.eye(length) + rows.T @ rows, rows.T @ group[:, :30].ravel())
        np.testing.assert_allclose(paths[1, n, 29], a, atol=1e-9)
        assert errors[1, n, 30] == pytest.approx(x[30] - past(x, length, gap)[30] @ a, abs=1e-8)


def test_drift_gives_the_innovations_of_the_joint_gaussian():
    x = ringing(80)
    rows, variance = past(x, 3), 1 + 0.01 * np.arange(1, 81)
    root = np.linalg.cholesky(np.minimum.outer(variance, variance) * (rows @ rows.T) + np.eye(80))
    error = gf.deconvolve_kalman(x, 3, drift=0.01, noise_variance=1)
    np.testing.assert_allclose(error, np.diag(root) * np.linalg.solve(root, x), atol=1e-9)


def test_the_diagonal_shortcut_discards_the_rest_of_the_covariance():
    x = ringing(100)
    a, covariance, expected = np.zeros(4), np.eye(4), []
    for u, sample in zip(past(x, 4), x, strict=True):
        covariance = np.diag(np.diag(covariance) + 0.001)
        gain = covariance @ u / (u @ covariance @ u + 1)
        expected.append(sample - u @ a)
        a, covariance = a + gain * expected[-1], covariance - np.outer(gain, u @ covariance)
    error = gf.deconvolve_kalman(x, 4, drift=0.001, noise_variance=1, diagonal=True)
    np.testing.assert_allclose(error, expected, atol=1e-10)


@every_method
@given(power=st.integers(-250, 250))
def test_the_defaults_work_at_any_amplitude(method, power):
    x = ringing(100)
    np.testing.assert_allclose(method(x * 10.0**power, 4) / 10.0**power, method(x, 4), atol=1e-9)


@every_method
def test_dead_traces_mutes_and_spikes(method):
    traces = ringing(3, 400)
    traces[0], traces[1, :200], traces[2, 100] = 0, 0, 1e6
    error = method(traces, 10)
    assert not error[0].any() and not error[1, :200].any()
    assert np.all(error[1:].std(axis=1) < 1.5 * traces[1:].std(axis=1))


@every_method
def test_traces_do_not_depend_on_their_batch(method, monkeypatch):
    monkeypatch.setattr(adaptive, "_BATCH", 40)
    traces = ringing(7, 60)
    np.testing.assert_allclose(method(traces, 4), [method(x, 4) for x in traces], atol=1e-10)


@every_method
def test_labels_and_precision_are_kept(method):
    values = ringing(3, 60).astype(np.float32)
    values.flags.writeable = False
    section = xr.DataArray(values.T, {"time": np.arange(60), "trace": [5, 6, 7]}, attrs={"dt": 1})
    result = method(section, 4)
    assert result.dtype == np.float32
    xr.testing.assert_identical(result, section.copy(data=method(values, 4).T))


@pytest.mark.parametrize("step", [0.1, 1e3, 1e300])
def test_divergence_is_reported_with_a_step_that_works(step):
    traces = ringing(2, 500) * [[0], [1]]
    with pytest.raises(ValueError, match=r"diverged on 1 of 2 .* trace 1") as caught:
        gf.deconvolve_lms(traces, 10, step=step)
    safe = float(re.search(r"(\S+) is safe", str(caught.value))[1])
    assert gf.deconvolve_lms(traces, 10, step=safe).std() < traces.std()


def test_a_kalman_filter_lost_in_round_off_is_reported():
    with pytest.raises(ValueError, match="noise_variance"):
        gf.deconvolve_kalman(ringing(20, 200) * 1e30, 10, noise_variance=1)


@every_method
def test_the_field_line_loses_most_of_its_power(method, field_file):
    field_file("31_81_PR.sgy")
    section = gf.datasets.load("npra").data[::20]
    left = method(section, 20).var("time") / section.var("time")
    assert left.max() < 1 and left.median() < 0.5


@every_method
@pytest.mark.parametrize(
    ("traces", "length", "gap", "message"),
    [
        ([1.0, np.nan, 2], 1, 1, "NaN"),
        (np.ones((50, 3)), 5, 1, "last axis"),
        (np.ones((0, 9)), 2, 1, "shaped"),
        (np.ones(9), 0, 1, "length"),
        (np.ones(9), 2, 0.004, "gap"),
    ],
)
def test_bad_input(method, traces, length, gap, message):
    with pytest.raises(ValueError, match=message):
        method(traces, length, gap=gap)


@pytest.mark.parametrize(
    ("method", "name", "value"),
    [
        (gf.deconvolve_wiener, "prewhitening", -1),
        (gf.deconvolve_lms, "step", -1),
        (gf.deconvolve_kalman, "drift", -1),
        (gf.deconvolve_kalman, "noise_variance", 0),
        (gf.deconvolve_kalman, "prior_variance", 0),
        (gf.deconvolve_kalman, "channels", 2),
    ],
)
def test_bad_options(method, name, value):
    with pytest.raises(ValueError, match=name):
        method(ringing(50), 2, **{name: value})
