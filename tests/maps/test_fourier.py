import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

import gfilters as gf
from gfilters.maps.edges import fill_blanks, padded_shape

sizes = st.integers(2, 20)


def noise(*shape):
    return np.random.default_rng(0).normal(size=shape)


def lopsided(kx, ky):
    return 0.5 + 2 * np.exp(3j * kx) - np.exp(-2j * ky)


@given(sizes, sizes)
def test_unpadded_is_cyclic_convolution(rows, columns):
    g = noise(rows, columns)
    expected = 0.5 * g + 2 * np.roll(g, -1, axis=1) - np.roll(g, 1, axis=0)
    result = gf.apply_transfer(g, lopsided, spacing=(2, 3), pad=False)
    np.testing.assert_allclose(result, expected, atol=1e-12)


@given(sizes, sizes)
def test_padded_is_plain_convolution_away_from_the_edge(rows, columns):
    g = noise(rows, columns) + 40 * np.arange(columns) - 25 * np.arange(rows)[:, None]
    expected = ndimage.correlate(g, [[0, -1, 0], [0, 0.5, 2], [0, 0, 0]])
    result = gf.apply_transfer(g, lopsided, spacing=(2, 3))
    np.testing.assert_allclose(result[1:, :-1], expected[1:, :-1], atol=1e-7)


@pytest.mark.parametrize("shape", [(450, 401), (701, 650)])
def test_a_large_map_has_no_seams_between_its_bands(shape):
    g = noise(*shape) + 4 * np.arange(shape[1]) - 2.5 * np.arange(shape[0])[:, None]
    expected = ndimage.correlate(g, [[0, -1, 0], [0, 0.5, 2], [0, 0, 0]])
    result = gf.apply_transfer(g, lopsided, spacing=(2, 3))
    np.testing.assert_allclose(result[1:, :-1], expected[1:, :-1], atol=1e-7)


@given(sizes, sizes, st.booleans())
def test_north_is_treated_as_east_is_even_at_the_nyquist_wavenumber(rows, columns, pad):
    g = noise(rows, columns)
    east = gf.derivative(g, "east", spacing=1, pad=pad)
    np.testing.assert_allclose(gf.derivative(g.T, "north", spacing=1, pad=pad).T, east, atol=1e-10)


def test_nothing_wraps_round():
    g = np.zeros((60, 60))
    g[28:32, 2:5] = 1
    padded, bare = (gf.continue_upward(g, 3, spacing=1, pad=pad) for pad in (True, False))
    assert np.abs(padded[:, -1]).max() < 0.02 * bare[:, -1].max()


def test_a_body_on_the_edge_does_not_ring_in_a_derivative():
    x, source = 100.0 * np.arange(64), (300, 3000, 900, 1e12)
    exact = gf.point_mass_gravity(x, x, source, derivative="east")
    result = gf.derivative(gf.point_mass_gravity(x, x, source), "east")
    miss = abs(result - exact) / abs(exact).max()
    assert miss.max() < 0.05
    assert miss[:, 3:].max() < 0.005


def test_a_hole_on_a_flank_is_filled_closely():
    x = 100.0 * np.arange(-30, 31)
    g = gf.point_mass_gravity(x, x, (0, 0, 1000, 1e12)).values
    holed = g.copy()
    holed[28:34, 34:40] = np.nan
    assert np.abs(fill_blanks(holed) - g).max() < 0.02 * g.max()


@pytest.mark.parametrize("at_zero", [0, 1, -2.5])
def test_at_zero_rules_the_plane(at_zero):
    plane = 7.0 + np.arange(6) - 2 * np.arange(5)[:, None]
    result = gf.apply_transfer(
        plane, lambda kx, ky: 1j * kx / np.hypot(kx, ky), spacing=1, at_zero=at_zero
    )
    np.testing.assert_allclose(result, at_zero * plane, atol=1e-12)


def test_units_are_kept_only_where_they_hold():
    grid = gf.make_grid(noise(4, 4), range(4), range(4)).assign_attrs(units="nT")
    assert gf.continue_upward(grid, 1).attrs == {"units": "nT"}
    assert gf.derivative(grid, "up").attrs == gf.tilt_angle(grid).attrs == {}


@pytest.mark.parametrize(
    ("transfer", "options", "cause"),
    [
        (lambda kx, ky: kx, {}, "complex"),
        (lambda kx, ky: 1 / np.hypot(kx, ky), {}, "at_zero"),
        (lambda kx, ky: np.exp(1000 * np.hypot(kx, ky)), {}, "overflows"),
        (lambda kx, ky: np.ones((8, 8)), {}, "shape"),
        (np.ones((8, 8)), {}, "function"),
        (lopsided, {"pad": "reflect"}, "pad"),
        (lopsided, {"at_zero": np.nan}, "at_zero"),
    ],
)
def test_bad_filters_are_refused(transfer, options, cause):
    with pytest.raises(ValueError, match=cause):
        gf.apply_transfer(noise(8, 8), transfer, spacing=1, **options)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_memory_stays_under_four_padded_grids(dtype):
    g, reduce = noise(600, 600).astype(dtype), gf.reduce_to_pole
    tracemalloc.start()
    try:
        reduce(g, 50, 10, spacing=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 4 * np.prod(padded_shape(g.shape)) * g.itemsize
