import harmonica as hm
import numpy as np
import pytest

import gfilters as gf

X, Y = np.linspace(-2000, 2000, 9), np.linspace(-1500, 1000, 6)
SOURCES = np.array([(300, -200, 800, 1e12), (-700, 400, 500, -3e11)])
POINTS = (SOURCES[:, 0], SOURCES[:, 1], -SOURCES[:, 2])
STATIONS = (*np.meshgrid(X, Y), np.full((6, 9), 120.0))


def test_gravity_agrees_with_harmonica():
    expected = hm.point_gravity(STATIONS, POINTS, SOURCES[:, 3], "g_z", parallel=False)
    np.testing.assert_allclose(gf.point_mass_gravity(X, Y, SOURCES, height=120), expected)


def test_dipoles_agree_with_harmonica():
    moments = hm.magnetic_angles_to_vec(SOURCES[:, 3], -20, 130)
    field = hm.dipole_magnetic(STATIONS, POINTS, moments, "b", parallel=False)
    expected = np.tensordot(hm.magnetic_angles_to_vec(1, 55, -12), field, 1)
    result = gf.dipole_anomaly(X, Y, SOURCES, 55, -12, magnetization=(-20, 130), height=120)
    np.testing.assert_allclose(result, expected, rtol=1e-8)


@pytest.mark.parametrize("already", [[], ["up"], ["east", "north"]])
@pytest.mark.parametrize(("axis", "name"), list(enumerate(["east", "north", "up"])))
def test_derivatives_agree_with_differences(axis, name, already):
    def field(step, derivative):
        x, y, z = step * np.eye(3)[axis]
        return gf.dipole_anomaly(X + x, Y + y, SOURCES, 55, -12, height=z, derivative=derivative)

    expected = (field(0.01, already).values - field(-0.01, already).values) / 0.02
    np.testing.assert_allclose(field(0, [*already, name]), expected, rtol=1e-5)


@pytest.mark.parametrize(
    ("sources", "options", "cause"),
    [
        ((0, 0, -500, 1), {}, "below"),
        ((0, 0, 500, 1), {"height": -500}, "below"),
        ((0, 0, 500), {}, "each source"),
        ((0, 0, 500, np.nan), {}, "NaN"),
        ((0, 0, 500, 1), {"derivative": "down"}, "'up'"),
    ],
)
def test_bad_models_are_refused(sources, options, cause):
    with pytest.raises(ValueError, match=cause):
        gf.point_mass_gravity(X, Y, sources, **options)
