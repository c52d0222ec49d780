import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants, linalg, special

import gfilters as gf


def test_a_half_space_shows_its_own_resistivity_at_45_degrees():
    periods = np.logspace(-3, 4, 8)
    z = gf.plane_wave_impedance(periods, [70])
    np.testing.assert_allclose(z**2 * periods / (2 * np.pi * constants.mu_0), 70j)


@given(st.lists(st.floats(0, 4), min_size=2, max_size=5), st.floats(-1, 3))
def test_layers_against_the_matrix_exponential_of_maxwells_equations(exponents, log_period):
    layers, period = 10 ** np.array(exponents), 10**log_period
    thicknesses = 150.0 * np.arange(1, layers.size)
    induction = 2j * np.pi * constants.mu_0 / period
    fields = np.array([np.sqrt(induction * layers[-1]), 1])
    for n in reversed(range(thicknesses.size)):
        upward = np.array([[0, induction], [1 / layers[n], 0]])
        fields = linalg.expm(upward * thicknesses[n]) @ fields
    z = gf.plane_wave_impedance(period, layers, thicknesses)
    assert z == pytest.approx(fields[0] / fields[1], rel=1e-8)


def test_a_thick_layer_does_not_overflow():
    z = gf.plane_wave_impedance(1e-5, [1, 100], [1e6])
    assert z == pytest.approx(gf.plane_wave_impedance(1e-5, [1]))


def test_the_approach_to_two_over_s():
    z = gf.electrode_impedance(800 * np.array([0.5, 1, 1.3, 2, 3]), 16, 800)
    np.testing.assert_allclose(z * 50 / 2, [2.0695, 1.2262, 1.0948, 1.0124, 1.0006], atol=5e-5)


@given(st.floats(-1.5, 5))
def test_images_against_the_modes_of_the_layer(exponent):
    r = 10**exponent
    x = np.pi * r * np.arange(1, 2000)
    modes = 1 + 2 * np.sum(x * special.k1(x))
    assert gf.electrode_impedance(r, 1, 1) / 2 == pytest.approx(modes, rel=1e-5)


def test_a_leaky_basement_against_the_closed_form_for_a_sheet():
    x = np.array([0.05, 0.3, 1, 5])  # distance over S times the basement's resistivity
    exact = x * (np.pi / 2 * (special.struve(1, x) - special.y1(x)) - 1)
    np.testing.assert_allclose(
        gf.electrode_impedance(1000 * x, 1, 1, basement=1000) / 2, exact, rtol=1e-3
    )


def test_no_contrast_is_a_half_space():
    r = np.array([[1.0, 30], [500, 9000]])
    np.testing.assert_allclose(gf.electrode_impedance(r, 20, 100, basement=20), 40 / r)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gf.plane_wave_impedance(0, [1]), "periods"),
        (lambda: gf.plane_wave_impedance(1, [1, 2], [5, 5]), "every layer but the last"),
        (lambda: gf.plane_wave_impedance(1, [1, np.inf], [5]), "infinite"),
        (lambda: gf.electrode_impedance([0, 1], 1, 1), "distance"),
        (lambda: gf.electrode_impedance(1, 10, 1, basement=5), "at least as resistive"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
