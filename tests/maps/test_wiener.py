import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

import gfilters as gf

LAYER = gf.SourceLayer(depth=4, level=400)


def mass(x, y, depth):
    return gf.make_grid(depth / ((x - 3) ** 2 + (y[:, None] + 5) ** 2 + depth**2) ** 1.5, x, y)


def uneven_map():
    return mass(0.8 * np.arange(-50, 51), 1.1 * np.arange(-37, 37), 4)


def layer_correlation(u, v):
    return 400 / (2 * np.pi) * 8 / (64 + u**2 + v**2) ** 1.5


def with_errors(u, v):
    return layer_correlation(u, v) + 0.01 * (u**2 + v**2 == 0)


@pytest.mark.parametrize("depth", [0, 1.5])
def test_a_wave_is_multiplied_by_the_share_of_signal(depth):
    x, y = 0.5 * np.arange(45), 2.0 * np.arange(20)
    kx, ky = 2 * np.pi * 3 / 22.5, 2 * np.pi * 2 / 40
    wave, k = gf.make_grid(np.sin(kx * x + ky * y[:, None]), x, y), np.hypot(kx, ky)
    share = 1 / (1 + (0.2 + 3 * np.exp(-k)) / (400 * np.exp(-8 * k)))
    result = gf.wiener_filter(wave, LAYER, [0.2, gf.SourceLayer(0.5, 3)], depth=depth, pad=False)
    np.testing.assert_allclose(result, np.exp(k * depth) * share * wave, atol=1e-12)


def test_with_little_noise_it_continues_a_point_mass_downward():
    grid = uneven_map()
    exact = mass(grid.easting.values, grid.northing.values, 3)
    error = gf.wiener_filter(grid, LAYER, 1e-9, depth=1) - exact
    assert abs(error[18:-18, 25:-25]).max() < 0.01 * exact.max()


def test_the_true_noise_level_gives_the_least_error():
    rng = np.random.default_rng(0)
    k = 2 * np.pi * np.hypot(*np.meshgrid(*[np.fft.fftfreq(200)] * 2))
    signal = np.fft.ifft2(np.fft.fft2(rng.normal(size=k.shape)) * 20 * np.exp(-4 * k)).real
    noisy = signal + rng.normal(0, 0.3, k.shape)
    errors = [
        np.std(gf.wiener_filter(noisy, LAYER, 0.09 * factor, pad=False, spacing=1) - signal)
        for factor in (0.5, 1, 2)
    ]
    assert np.argmin(errors) == 1


@given(st.booleans(), st.sampled_from([1, -1]), st.sampled_from([1, -1]))
def test_axis_order_and_coordinates_are_kept(transposed, up, right):
    grid = uneven_map()
    turned = grid[::up, ::right].T if transposed else grid[::up, ::right]
    result = gf.wiener_filter(turned, LAYER, 0.01, depth=1)
    assert result.dims == turned.dims and result.coords.identical(turned.coords)
    assert abs(result - gf.wiener_filter(grid, LAYER, 0.01, depth=1)).max() < 1e-12


@pytest.mark.parametrize("keep", [True, False])
def test_blanks_stay_blank_and_a_trend_does_not_ring(keep):
    grid = uneven_map()
    grid[:9, :14] = np.nan
    plane = 58000 + 2 * grid.easting - 3 * grid.northing
    plain, tilted = (
        gf.wiener_filter(g, LAYER, 0.01, depth=1, keep_trend=keep) for g in (grid, grid + plane)
    )
    assert tilted.isnull().equals(grid.isnull())
    assert abs(tilted - plain - keep * plane).max() < 1e-6


def test_integers_are_filtered_as_floats():
    values = np.random.default_rng(1).integers(-99, 99, (20, 31))
    one, other = (gf.wiener_filter(v, LAYER, 1, spacing=1) for v in (values, values * 1.0))
    np.testing.assert_array_equal(one, other)


def test_spectra_that_underflow_or_are_infinite_at_zero_give_a_map():
    signal, noise = gf.SourceLayer(900, 1, exponent=-2), gf.SourceLayer(500)
    assert np.isfinite(gf.wiener_filter(uneven_map(), signal, noise, depth=300)).all()


def test_a_huge_gain_warns_and_overflow_is_refused():
    with pytest.warns(UserWarning, match="amplifies"):
        gf.wiener_filter(uneven_map(), LAYER, 0.01, depth=10)
    with pytest.raises(ValueError, match="overflows"):
        gf.wiener_filter(uneven_map(), LAYER, 0.01, depth=1000)


def test_the_stencil_and_the_transfer_function_give_the_same_map():
    values = np.random.default_rng(2).normal(size=(64, 64))
    values -= values.mean()
    weights = gf.wiener_weights(with_errors, layer_correlation, 31)
    by_fft = gf.wiener_filter(values, LAYER, 0.01, pad=False, spacing=1)
    np.testing.assert_allclose(ndimage.correlate(values, weights, mode="wrap"), by_fft, atol=2e-3)


def test_weights_are_those_of_a_regression_with_no_symmetry():
    rng = np.random.default_rng(3)
    g = ndimage.correlate(rng.normal(size=(40, 50)), rng.normal(size=(2, 3)), mode="wrap")

    def moved(u, v):
        return np.roll(g, (-v, -u), axis=(0, 1))

    target = moved(2, -1) + 0.5 * moved(0, 1) + rng.normal(size=g.shape)
    columns = np.column_stack([moved(u, v).ravel() for v in (-1, 0, 1) for u in (-1, 0, 1)])
    weights = gf.wiener_weights(
        np.vectorize(lambda u, v: np.mean(g * moved(u, v))),
        np.vectorize(lambda u, v: np.mean(target * moved(u, v))),
        3,
    )
    np.testing.assert_allclose(weights.ravel(), np.linalg.lstsq(columns, target.ravel())[0])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda g: gf.wiener_filter(g, LAYER, -1), "negative"),
        (lambda g: gf.wiener_filter(g, lambda k: LAYER(k) - 1, 1), "clip"),
        (lambda g: gf.wiener_filter(g, np.ones(7), 1), "function of k"),
        (lambda g: gf.wiener_filter(g, LAYER, 1, depth=-1), "depth"),
        (lambda g: gf.wiener_filter(g.rename(easting="lon"), LAYER, 1), "Project"),
        (lambda g: gf.wiener_weights(with_errors, layer_correlation, 4), "odd"),
        (lambda g: gf.wiener_weights(g, layer_correlation, 3), "function of the lags"),
        (lambda g: gf.wiener_weights(with_errors, lambda u, v: 1, 3), "each lag"),
        (lambda g: gf.wiener_weights(lambda u, v: 9 + u, layer_correlation, 3), "wrong way"),
        (lambda g: gf.wiener_weights(lambda u, v: 1 + 0 * u, layer_correlation, 3), "noise"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call(uneven_map())
