import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.special import j0, jv

import gfilters as gf

wavenumbers = st.floats(-4, 4)


@given(wavenumbers, wavenumbers, st.integers(3, 17))
def test_ring_follows_the_bessel_series(kx, ky, points):
    kr, theta = 1.5 * np.hypot(kx, ky), np.arctan2(ky, kx)
    m = points * np.arange(-12, 13)
    series = np.sum(1j**m * jv(m, kr) * np.exp(-1j * m * theta))
    assert gf.ring_response(kx, ky, 1.5, points) == pytest.approx(series, abs=1e-10)


def test_whole_circle_is_the_integral():
    integral = quad(lambda a: np.cos(2 * (0.7 * np.cos(a) + 1.1 * np.sin(a))), 0, 2 * np.pi)[0]
    assert gf.ring_response(0.7, 1.1, 2) == pytest.approx(integral / (2 * np.pi))


def test_reading_to_the_east_advances_the_phase():
    assert gf.point_response(0.3, 5.0, [(1, 0)], [1]) == pytest.approx(np.exp(0.3j))


@pytest.mark.parametrize(
    ("degrees", "radius", "expected"),
    [
        (72, 2, [0.1505, 0.0087, 0.0003, 0]),
        (90, 3, [0.7659, 0.2057, 0.0249, 0]),
        (180, 1, [0.3042, 0.0291, 0.0014, 0]),
        (180, 3, [1.1151, 0.7191, 0.6453, 0.0015]),
    ],
)
def test_largest_error_matches_a_separate_calculation(degrees, radius, expected):
    errors = [gf.ring_error(radius, n, np.radians(degrees)) for n in (4, 6, 8, 16)]
    assert errors == pytest.approx(expected, abs=1e-4)


def test_largest_error_of_an_odd_ring_covers_all_directions():
    k, theta = np.linspace(0, 3, 200)[:, None], np.radians(np.arange(360))
    everywhere = abs(gf.ring_response(k * np.cos(theta), k * np.sin(theta), 1, 5) - j0(k)).max()
    assert gf.ring_error(1, 5, 3) == pytest.approx(everywhere, abs=1e-4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gf.ring_response(1, 1, -1), "radius"),
        (lambda: gf.ring_response(1, 1, 1, 0), "points"),
        (lambda: gf.ring_response(1, 1, 1, 4.5), "whole number"),
        (lambda: gf.ring_response(np.nan, 1, 1), "kx holds 1 NaN"),
        (lambda: gf.point_response(1, 1, [(0, 0)], [1, 2]), "2 weights"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
