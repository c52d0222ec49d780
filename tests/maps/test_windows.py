import numpy as np
import pytest
from scipy import signal
from scipy.special import j0, j1, jn_zeros

import gfilters as gf
from gfilters.maps.windows import WINDOWS


@pytest.mark.parametrize("name", WINDOWS[:5])
def test_a_diameter_is_scipys_window(name):
    theirs = ("gaussian", 10 / 2 / np.sqrt(2)) if name == "gaussian" else name
    expected = np.pad(signal.get_window(theirs, 21, fftbins=False), 2)
    np.testing.assert_allclose(gf.radial_window(np.arange(-12, 13), 10, name), expected, atol=1e-14)


def test_bessel_window_is_smooth_through_its_singularity():
    zero = jn_zeros(0, 1)[0]
    gaps = np.array([0, 1e-15, -1e-12, 1e-9, -9e-6, 1.1e-5])
    window = gf.radial_window(zero + gaps, 10, "bessel", transition=1 / np.pi)
    np.testing.assert_allclose(window, zero * j1(zero) / 2 * (1 - gaps / zero), atol=1e-9)
    np.testing.assert_allclose(gf.radial_window([0, 7], 7, "bessel"), [1, 0], atol=1e-14)


def test_bessel_window_is_the_transform_of_one_arch():
    zero, r = jn_zeros(0, 1)[0], np.linspace(0, 30, 50)
    arch = gf.hankel_transform(lambda f: j0(zero * f / 0.1), 2 * np.pi * r, 0.1)
    window = gf.radial_window(r, 30, "bessel", transition=0.2)
    np.testing.assert_allclose(window, arch / arch[0], atol=1e-12)


@pytest.mark.parametrize("name", ["hann", "hamming", "gaussian", "bessel"])
def test_stencil_passes_halves_and_stops(name):
    weights = gf.low_pass_weights(5, spacing=0.5, radius=20, window=name)
    assert weights.shape == (81, 81)
    assert weights.sum() == pytest.approx(1)
    x = 0.5 * np.arange(-40, 41)
    along = 0.6 * x + 0.8 * x[:, None]
    gains = [np.sum(weights * np.cos(2 * np.pi * along / length)) for length in (12, 5, 3)]
    np.testing.assert_allclose(gains, [1, 0.5, 0], atol=0.03)


def test_rounding_does_not_lose_the_rim():
    weights = gf.low_pass_weights(1, spacing=0.1, radius=0.3, window="boxcar")
    assert np.count_nonzero(weights) == 29


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gf.radial_window(1, 0), "radius"),
        (lambda: gf.radial_window(np.nan, 1), "NaN"),
        (lambda: gf.radial_window(1, 2, "kaiser"), "one of"),
        (lambda: gf.radial_window(1, 2, "gaussian", decay=0), "decay"),
        (lambda: gf.radial_window(1, 2, "bessel", transition=-1), "transition"),
        (lambda: gf.low_pass_weights(0.1, spacing=1, radius=5), "not a frequency"),
        (lambda: gf.low_pass_weights(10, spacing=1, radius=0.5), "same unit"),
        (lambda: gf.low_pass_weights(10, spacing=1, radius=1e4), "same unit"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
