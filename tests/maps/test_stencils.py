import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gfilters as gf

FORMULAS = gf.SECOND_DERIVATIVE_FORMULAS
# Gain and response at 45°, 90° and 180°, from a separate calculation.
TABLE = {
    "henderson-zietz-15": (1, 0.6168, 2.4606, 8.8387),
    "henderson-zietz-10": (0.999, 0.6176, 2.4480, 8.0031),
    "henderson-zietz-13": (1, 0.6161, 2.4209, 7.7674),
    "rosenbach": (1, 0.6142, 2.3254, 5.4572),
    "haalck": (1, 0.5935, 2.1120, 5.2170),
    "peters": (0.953, 0.5632, 1.6544, 0.7398),
    "elkins-13": (1, 0.5189, 1.2320, 0.9960),
    "elkins-15": (1, 0.5082, 1.1080, 0.4633),
    "elkins-14": (1, 0.5015, 1.0335, 0.2273),
}


def sphere(dx=1.0, dy=1.0, depth=12):
    x, y = np.arange(-20, 24, dx), np.arange(-18, 21, dy)
    r2 = x**2 + y[:, None] ** 2
    exact = 3 * depth * (2 * depth**2 - 3 * r2) / (r2 + depth**2) ** 3.5
    return gf.make_grid(depth / (r2 + depth**2) ** 1.5, x, y), exact


@pytest.mark.parametrize("name", FORMULAS)
def test_responses(name):
    formula, (gain, *response) = FORMULAS[name], TABLE[name]
    assert formula.weight_sum == pytest.approx(0, abs=1e-12)
    assert formula.gain == pytest.approx(gain, abs=5e-4)
    assert formula.response(np.radians([45, 90, 180])) == pytest.approx(response, abs=5e-5)


@pytest.mark.parametrize("name", FORMULAS)
@pytest.mark.parametrize(("dx", "dy"), [(0.5, 0.5), (0.4, 0.7), (1.0, 0.5)])
def test_any_quadric_is_differentiated_exactly(name, dx, dy):
    x, y = dx * np.arange(25), dy * np.arange(23)[:, None]
    field = 58000 + 3 * x - y + 2 * x**2 + 0.5 * y**2 - x * y
    result = gf.second_derivative(field, name, spacing=(dy, dx))
    assert result[11, 12] == pytest.approx(-5 * FORMULAS[name].gain)


@pytest.mark.parametrize("spacings", [(1, 1), (0.5, 0.8)])
def test_sphere(spacings):
    grid, exact = sphere(*spacings)
    result = gf.second_derivative(grid, "henderson-zietz-15")
    assert float(abs(result - exact).max()) < 0.005 * exact.max()


@given(st.sampled_from(list(FORMULAS)), st.floats(-3, 3), st.floats(-3, 3))
def test_stencil_response_is_what_a_wave_suffers(name, kx, ky):
    x = np.arange(-6, 7)
    result = gf.second_derivative(np.cos(kx * x + ky * x[:, None]), name, spacing=1)
    assert result[6, 6] == pytest.approx(FORMULAS[name].stencil_response(kx, ky), abs=1e-10)


def test_a_blank_spreads_only_as_far_as_the_stencil():
    values = np.zeros((9, 9))
    values[4, 4] = np.nan
    result = gf.second_derivative(values, "haalck", spacing=1)
    assert np.isnan(result[1:-1, 1:-1]).sum() == 5
    assert np.isnan(result[0]).all()


def test_layout_and_input_are_kept():
    grid, _ = sphere(1, 0.5)
    before = grid.copy()
    turned = grid[::-1, ::-1].T.rename(easting="x", northing="y")
    result = gf.second_derivative(turned, "rosenbach")
    assert result.dims == turned.dims
    assert np.array_equal(result.x, turned.x)
    plain = gf.second_derivative(grid, "rosenbach")
    np.testing.assert_allclose(result.values.T[::-1, ::-1], plain, atol=1e-15)
    assert grid.identical(before)


def test_integers_are_not_truncated():
    values = np.zeros((5, 5), np.uint8)
    values[2, 2] = 1
    assert gf.second_derivative(values, "haalck", spacing=2)[2, 1:4].tolist() == [-0.25, 1, -0.25]


def test_weights_with_a_slip_draw_a_warning():
    printed = gf.RingFormula([0, 1, 5**0.5], np.array([16, -8, -24]) / 28)
    with pytest.warns(UserWarning, match="sum to -0.571"):
        gf.second_derivative(sphere()[0], printed)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gf.second_derivative(sphere()[0], "elkins"), "elkins-13"),
        (lambda: gf.second_derivative(np.ones((4, 4)), "peters", spacing=1), "do not fit"),
        (lambda: gf.second_derivative(np.ones((9, 9)), "haalck"), "spacing="),
        (lambda: gf.second_derivative(np.ones(9), "haalck", spacing=1), "two dimensions"),
        (lambda: gf.second_derivative(sphere()[0].rename(easting="lon"), "haalck"), "Project"),
        (lambda: gf.second_derivative(sphere()[0].drop_isel(easting=4), "haalck"), "evenly"),
        (lambda: gf.RingFormula([0, 1], [1]), "one weight for each"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
