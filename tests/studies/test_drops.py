import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

import gfilters as gf


def test_the_three_classical_coefficients():
    speeds = gf.settling_speed(2, 300, 5, viscosity_ratio=[0, 1, np.inf])
    np.testing.assert_allclose(speeds / (300 * 9.81 * 4 / 5), [1 / 3, 4 / 15, 2 / 9])


def test_a_light_drop_rises():
    assert gf.settling_speed(1, -10, 1) < 0


def test_oblate_drag_against_the_reference_values():
    drag = 6 * np.pi * gf.stokes_radius(1, 1, [0.01, 0.1, 1])
    np.testing.assert_allclose(drag, [16.001, 16.068, 6 * np.pi], atol=5e-4)


def test_a_disc_edge_on():
    assert 6 * np.pi * gf.stokes_radius(1e-9, 3, 3) == pytest.approx(32)


@given(*[st.floats(0.2, 5)] * 3)
def test_any_ellipsoid_against_quadrature(a, b, c):
    def integrand(t):
        return (1 + c**2 / (c**2 + t)) / np.sqrt((a**2 + t) * (b**2 + t) * (c**2 + t))

    wanted = 8 / 3 / integrate.quad(integrand, 0, np.inf)[0]
    assert gf.stokes_radius(a, b, c) == pytest.approx(wanted, rel=1e-7)


def test_pairs_and_a_lone_drop():
    np.testing.assert_allclose(gf.swarm_speedup([(0, 0, 0), (12, 16, 0)], 2), 1 + 3 / 40)
    np.testing.assert_allclose(gf.swarm_speedup([(1, 1, 0), (1, 1, 20)], 2), 1 + 3 / 20)
    assert gf.swarm_speedup([(0, 0, 0)], 1) == [1]


@pytest.mark.parametrize("ratio", [0, 1, np.inf])
def test_a_round_swarm_sinks_as_one_drop_as_viscous_as_the_fluid(ratio):
    points = np.indices((21, 21, 21)).reshape(3, -1).T - 10.0
    points = points[np.linalg.norm(points, axis=1) <= 9]
    size = (3 * len(points) / (4 * np.pi)) ** (1 / 3)
    alone = gf.settling_speed(0.1, 1, 1, viscosity_ratio=ratio)
    as_one = gf.settling_speed(size, len(points) * (0.1 / size) ** 3, 1, viscosity_ratio=1)
    speed = alone * gf.swarm_speedup(points, 0.1, viscosity_ratio=ratio).mean()
    assert speed == pytest.approx(as_one + alone, rel=0.02)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gf.settling_speed(-1, 1, 1), "radius"),
        (lambda: gf.settling_speed(1, 1, 0), "viscosity"),
        (lambda: gf.settling_speed(1, 1, 1, viscosity_ratio=np.nan), "bubble"),
        (lambda: gf.stokes_radius(1, 1, 0), "c must"),
        (lambda: gf.swarm_speedup([(0, 0), (5, 5)], 1), "east, north, up"),
        (lambda: gf.swarm_speedup([(0, 0, 0), (1, 0, 0)], 1), "overlap"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
