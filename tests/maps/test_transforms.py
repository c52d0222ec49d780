"""Continuation, derivatives and the magnetic filters against exact fields and Harmonica."""

import warnings
from functools import partial

import harmonica as hm
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gfilters as gf

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

X, Y = 100.0 * np.arange(-64, 64), 120.0 * np.arange(-50, 51)
SOURCES = [(300, -200, 900, 1e12), (-800, 600, 1000, -4e11)]
gravity = partial(gf.point_mass_gravity, X, Y, SOURCES)
magnetic = partial(gf.dipole_anomaly, X, Y, SOURCES)
AXES = ["east", "north", "up"]


def error(result, exact):
    """The largest error in the central half, as a share of the peak."""
    return float(abs(result - exact)[25:-25, 32:-32].max() / abs(exact).max())


@pytest.mark.parametrize("field", [gravity, partial(magnetic, 40, -15)])
class TestAgainstExactFields:
    @pytest.mark.parametrize("height", [0, 200, 1000])
    def test_upward(self, field, height):
        assert error(gf.continue_upward(field(), height), field(height=height)) < 0.01

    @pytest.mark.parametrize("method", ["steep", "cutoff", "plain"])
    @pytest.mark.parametrize("depth", [0, 50, 160])
    def test_downward(self, field, depth, method):
        result = gf.continue_downward(field(), depth, method=method)
        assert error(result, field(height=-depth)) < 0.01

    @pytest.mark.parametrize("order", [1, 2, 3])
    @pytest.mark.parametrize("direction", AXES)
    def test_derivative(self, field, direction, order):
        exact = field(derivative=[direction] * order)
        assert error(gf.derivative(field(), direction, order), exact) < 0.01

    def test_total_gradient(self, field):
        exact = np.sqrt(sum(field(derivative=axis) ** 2 for axis in AXES))
        assert error(gf.total_gradient(field()), exact) < 0.01

    def test_tilt(self, field):
        gradient = [field(derivative=axis) for axis in AXES]
        length = np.sqrt(sum(part**2 for part in gradient))
        exact = np.degrees(np.arcsin(-gradient[2] / length))
        assert abs(gf.tilt_angle(field()) - exact).where(length > 0.02 * length.max()).max() < 1


def test_signs_over_a_dense_body():
    grid = gf.point_mass_gravity(X, Y, (0, 0, 900, 1e12))
    assert gf.derivative(grid, "up").sel(easting=0, northing=0) < 0
    assert gf.derivative(grid, "east").sel(easting=-500, northing=0) > 0
    assert gf.derivative(grid, "north").sel(easting=0, northing=-600) > 0
    assert gf.tilt_angle(grid).sel(easting=0, northing=0) > 89
    assert gf.tilt_angle(grid).sel(easting=2500, northing=0) < 0


def test_the_default_reaches_a_third_of_the_depth():
    assert error(gf.continue_downward(gravity(), 300), gravity(height=-300)) < 0.01


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (partial(gf.continue_upward, height=300), lambda g: hm.upward_continuation(g, 300)),
        (
            partial(gf.continue_downward, depth=100, method="plain"),
            lambda g: hm.upward_continuation(g, -100),
        ),
        (partial(gf.derivative, direction="up"), hm.derivative_upward),
        (partial(gf.derivative, direction="up", order=2), partial(hm.derivative_upward, order=2)),
        (partial(gf.derivative, direction="east"), partial(hm.derivative_easting, method="fft")),
        (partial(gf.derivative, direction="north"), partial(hm.derivative_northing, method="fft")),
        (
            partial(gf.reduce_to_pole, inclination=-53, declination=7, magnetization=(40, 60)),
            lambda g: hm.reduction_to_pole(g, -53, 7, 40, 60),
        ),
    ],
)
def test_against_harmonica(ours, theirs):
    grid = magnetic(-53, 7)[:, 1:]
    grid -= grid.mean()  # Harmonica's reduction to the pole drops the mean
    with warnings.catch_warnings(action="ignore"):
        expected = theirs(grid).values
    np.testing.assert_allclose(ours(grid, pad=False), expected, atol=1e-9 * abs(expected).max())


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_total_gradient_against_harmonica():
    # Harmonica takes the horizontal derivatives by finite differences.
    assert error(gf.total_gradient(gravity()), hm.total_gradient_amplitude(gravity()).values) < 0.03


def gains(**options):
    """Measure the gain of downward continuation at 0, 1, 2 ... cycles in 2048 nodes."""
    spike = np.zeros((2, 2048))
    spike[:, 0] = 1
    return np.fft.rfft(gf.continue_downward(spike, spacing=1, pad=False, **options)[0]).real


@given(st.sampled_from(["steep", "gaussian", "cutoff"]), st.floats(2, 500), st.floats(4, 8))
def test_max_gain_is_the_largest_gain(method, limit, depth):
    assert 0.97 * limit < gains(depth=depth, method=method, max_gain=limit).max() < limit + 1e-9


def test_the_gaussian_is_that_of_mesko():
    f, k = np.arange(1025) / 2048, 8 * np.sqrt(np.log(2))
    result = gains(depth=2, method="gaussian", wavelength=8)
    np.testing.assert_allclose(result, np.exp(2 * np.pi * 2 * f - (k * f) ** 2), atol=1e-12)


@pytest.mark.parametrize("depth", [500, 1e4, 1e9])
def test_the_default_cannot_blow_up(depth):
    noise = np.random.default_rng(0).normal(size=(64, 64))
    assert gf.continue_downward(noise, depth, spacing=100).std() < 30


@pytest.mark.parametrize("options", [{"method": "plain"}, {"wavelength": 150}])
def test_downward_continuation_speaks_before_it_overflows(options):
    with pytest.warns(UserWarning, match="noise"):
        gf.continue_downward(gravity(), 400, **options)
    for grid, depth in [(gravity(), 30000), (gravity().astype(np.float32), 3000)]:
        with pytest.raises(ValueError, match="overflow"):
            gf.continue_downward(grid, depth, **options)


steep = st.tuples(st.floats(30, 90) | st.floats(-90, -30), st.floats(-180, 180))
anywhere = st.tuples(st.floats(-90, 90), st.floats(-180, 180))


@given(steep, st.none() | steep)
def test_reduction_to_the_pole(field, moment):
    result = gf.reduce_to_pole(magnetic(*field, magnetization=moment), *field, magnetization=moment)
    assert error(result, magnetic(90, 0)) < 0.02


def test_reduction_of_the_vertical_component():
    vertical = magnetic(90, 0, magnetization=(-53, 7))
    result = gf.reduce_to_pole(vertical, 90, 0, magnetization=(-53, 7))
    assert error(result, magnetic(90, 0)) < 0.02


@given(steep, anywhere, anywhere)
def test_conversion_needs_no_magnetization(measured, wanted, moment):
    result = gf.convert_component(magnetic(*measured, magnetization=moment), measured, wanted)
    assert error(result, magnetic(*wanted, magnetization=moment)) < 0.01


@pytest.mark.parametrize("inclination", [-20, 16, 29])
def test_low_inclinations_are_exact_but_draw_a_warning(inclination):
    with pytest.warns(UserWarning, match="stripes") as caught:
        result = gf.reduce_to_pole(magnetic(inclination, 10), inclination, 10)
    assert caught[0].filename == __file__
    assert error(result, magnetic(90, 0)) < 0.02


@pytest.mark.parametrize("declination", [0, 20, 45, 90])
def test_the_equator_gives_a_centred_high(declination):
    grid = gf.dipole_anomaly(X, Y, (0, 0, 1000, 1e9), 0, declination)
    with pytest.warns(UserWarning, match="cannot be restored"):
        result = gf.reduce_to_pole(grid, 0, declination)
    assert np.isfinite(result).all()
    assert 160 < result.sel(easting=0, northing=0) == result.max() < 200


def test_any_horizontal_direction_draws_the_warning():
    with pytest.warns(UserWarning, match="stripes"):
        assert np.isfinite(gf.reduce_to_pole(gravity(), 70, 0, magnetization=(0, 0))).all()
    with pytest.warns(UserWarning, match="stripes"):
        assert np.isfinite(gf.convert_component(gravity(), (0, 0), (90, 0))).all()


def test_the_cap_bounds_every_wave():
    noise = np.random.default_rng(0).normal(size=(63, 63))
    result = gf.reduce_to_pole(noise, 5, 20, max_gain=6, spacing=1, pad=False)
    assert 5.9 < np.abs(np.fft.fft2(result) / np.fft.fft2(noise)).max() < 6 + 1e-9


@pytest.mark.parametrize(
    ("function", "args", "options", "cause"),
    [
        (gf.continue_upward, (-1,), {}, "height"),
        (gf.continue_downward, (-1,), {}, "depth"),
        (gf.continue_downward, (1,), {"method": "tikhonov"}, "'gaussian'"),
        (gf.continue_downward, (1,), {"max_gain": 1}, "above 1"),
        (gf.continue_downward, (1,), {"max_gain": 9, "wavelength": 500}, "not both"),
        (gf.continue_downward, (1,), {"method": "plain", "max_gain": 9}, "no filter"),
        (gf.derivative, ("z",), {}, "'up'"),
        (gf.derivative, ("up", 1.5), {}, "whole number"),
        (gf.reduce_to_pole, (120, 60), {}, "wrong way round"),
        (gf.reduce_to_pole, (np.nan, 0), {}, "inclination"),
        (gf.reduce_to_pole, (60, 0), {"magnetization": 45}, "magnetization"),
        (gf.reduce_to_pole, (60, 0), {"max_gain": 0.5}, "max_gain"),
        (gf.reduce_to_pole, (0, 0), {"max_gain": np.inf}, "divides by zero"),
        (gf.convert_component, ((60, 0), "down"), {}, "wanted"),
    ],
)
def test_bad_parameters_are_refused(function, args, options, cause):
    with pytest.raises(ValueError, match=cause):
        function(gravity(), *args, **options)
