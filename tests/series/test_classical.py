"""Blackman–Tukey against the periodogram, and the ellipse against a drawn one."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

import gfilters as gf

X = np.sin(np.arange(128)) + np.random.default_rng(0).normal(2, 0.1, 128)


def test_all_lags_untapered_give_the_periodogram():
    f, power = signal.periodogram(X, fs=4)
    ours = gf.blackman_tukey(X, f, 127, 0.25, window="boxcar")
    np.testing.assert_allclose(ours[1:-1], power[1:-1], atol=1e-10)


@pytest.mark.parametrize("window", ["parzen", "bartlett", "hann", "boxcar"])
def test_area_is_the_variance(window):
    f = np.linspace(0, 2, 401)
    power = gf.blackman_tukey(X, f, 30, 0.25, window=window)
    assert np.trapezoid(power, f) == pytest.approx(X.var())
    assert (power.min() >= 0) == (window in {"parzen", "bartlett"})


@given(azimuth=st.floats(-89, 89), ratio=st.floats(-0.95, 0.95))
def test_ellipse_is_recovered(azimuth, ratio):
    phase = 2 * np.pi * np.arange(256) / 16
    path = (np.cos(phase) + 1j * ratio * np.sin(phase)) * np.exp(1j * np.radians(azimuth))
    x, y = path.real, path.imag
    spectra = [signal.csd(a, b, nperseg=64)[1][4] for a, b in ((x, x), (y, y), (x, y))]
    found = gf.polarization_ellipse(spectra[0].real, spectra[1].real, spectra[2])
    np.testing.assert_allclose(found, [azimuth, ratio, 1], atol=1e-8)


def test_equal_noise_lowers_only_the_degree():
    np.testing.assert_allclose(gf.polarization_ellipse(4 + 2.5, 1 + 2.5, -2j), [0, 0.5, 0.5])
    assert np.isnan(gf.polarization_ellipse(0, 0, 0).degree)


def test_bad_input():
    with pytest.raises(ValueError, match="max_lag must be below"):
        gf.blackman_tukey(X, [0.1], 128)
    with pytest.raises(ValueError, match="window must be"):
        gf.blackman_tukey(X, [0.1], 10, window="square")
    with pytest.raises(ValueError, match="one shape"):
        gf.polarization_ellipse([1, 2], [1], [0])
    with pytest.raises(ValueError, match="same settings"):
        gf.polarization_ellipse(1, 1, 2)
