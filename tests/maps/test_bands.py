import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

import gfilters as gf

FILTERS = [
    pytest.param(lambda g, **kw: gf.low_pass(g, 12, **kw), 1, id="low"),
    pytest.param(lambda g, **kw: gf.high_pass(g, 12, **kw), 0, id="high"),
    pytest.param(lambda g, **kw: gf.band_pass(g, 6, 20, **kw), 0, id="pass"),
    pytest.param(lambda g, **kw: gf.band_stop(g, 6, 20, **kw), 1, id="stop"),
]
X, Y = 1.0 * np.arange(-50, 51), 1.5 * np.arange(-36, 36)
R2 = (X - 4) ** 2 + (Y[:, None] + 7) ** 2


def hill(cut_off=0.0):
    """A Gaussian hill, after a Gaussian low-pass filter: the squared widths add."""
    width2 = 25 + np.log(2) * (cut_off / np.pi) ** 2
    return gf.make_grid(25 / width2 * np.exp(-R2 / width2), X, Y)


def test_gaussian_hill_against_closed_form():
    for result, exact in [
        (gf.low_pass(hill(), 30), hill(30)),
        (gf.high_pass(hill(), 30), hill() - hill(30)),
        (gf.band_pass(hill(), 10, 30), hill(10) - hill(30)),
        (gf.band_stop(hill(), 10, 30), hill() - hill(10) + hill(30)),
    ]:
        np.testing.assert_allclose(result, exact, atol=1e-9)


def test_against_scipy():
    values = np.random.default_rng(0).normal(size=(41, 50))
    sigma = 15 * np.sqrt(np.log(2) / 2) / np.pi / np.array([1.5, 1])
    expected = ndimage.gaussian_filter(values, sigma, mode="wrap", truncate=8)
    result = gf.low_pass(values, 15, spacing=(1.5, 1), pad=False)
    np.testing.assert_allclose(result, expected, atol=1e-7)


@pytest.mark.parametrize("cycles", [(5, 0), (0, 5), (3, 4), (-4, 3)])
@pytest.mark.parametrize(
    ("shape", "cut_off", "gain"),
    [
        ("gaussian", 6, 0.5),
        ("gaussian", 12, 1 / 16),
        ("ideal", 5.9, 1),
        ("ideal", 6, 0.5),
        ("ideal", 6.1, 0),
    ],
)
def test_gain_for_a_wave_six_long(cycles, shape, cut_off, gain):
    x = np.arange(30)
    wave = np.cos(2 * np.pi * (cycles[0] * x + cycles[1] * x[:, None]) / 30 + 1)
    result = gf.low_pass(wave, cut_off, shape=shape, spacing=1, pad=False)
    np.testing.assert_allclose(result, gain * wave, atol=1e-12)


@given(st.floats(3, 30), st.floats(1.1, 10), st.sampled_from(["gaussian", "ideal"]))
def test_bands_add_up_to_the_map(shortest, ratio, shape):
    grid, longest = hill() + 0.01 * X - 120, shortest * ratio
    band = gf.band_pass(grid, shortest, longest, shape=shape)
    rest = gf.high_pass(grid, shortest, shape=shape) + gf.low_pass(grid, longest, shape=shape)
    np.testing.assert_allclose(band + rest, grid, atol=1e-9)
    np.testing.assert_allclose(gf.band_stop(grid, shortest, longest, shape=shape), rest, atol=1e-9)


@pytest.mark.parametrize(("apply", "level"), FILTERS)
class TestEveryFilter:
    def test_trend_does_not_ring(self, apply, level):
        plane = 58000 + 3 * X - 2 * Y[:, None]
        np.testing.assert_allclose(apply(hill() + plane), apply(hill()) + level * plane, atol=1e-7)

    def test_layout_and_units_are_kept(self, apply, level):
        def turned(grid):
            return grid[::-1, ::-1].T

        grid = hill().assign_attrs(units="mGal")
        result = apply(turned(grid))
        xr.testing.assert_allclose(result, turned(apply(grid)))
        assert result.attrs == {"units": "mGal"}

    def test_blanks_stay_where_they_are(self, apply, level):
        grid = hill()
        grid[:10, :20] = np.nan
        before = grid.copy()
        np.testing.assert_allclose(apply(grid), apply(hill()).where(grid.notnull()), atol=1e-6)
        xr.testing.assert_identical(grid, before)

    def test_integers_and_single_precision(self, apply, level):
        counts = (1000 * hill().values).astype(np.int16)
        expected = apply(counts.astype(float), spacing=1)
        np.testing.assert_allclose(apply(counts, spacing=1), expected)
        assert apply(counts.astype(np.float32), spacing=1).dtype == np.float32

    def test_bad_grid_or_shape(self, apply, level):
        with pytest.raises(ValueError, match="degrees"):
            apply(hill().rename(easting="longitude", northing="latitude"))
        with pytest.raises(ValueError, match="shape must be one of"):
            apply(hill(), shape="sharp")


@pytest.mark.parametrize("wavelength", [0, -5, np.nan, np.inf, "10", None, 0.1])
def test_bad_cut_off(wavelength):
    with pytest.raises(ValueError, match="wavelength"):
        gf.low_pass(hill(), wavelength)


@pytest.mark.parametrize("function", [gf.band_pass, gf.band_stop])
def test_band_in_the_wrong_order(function):
    with pytest.raises(ValueError, match="shorter first"):
        function(hill(), 30, 10)
