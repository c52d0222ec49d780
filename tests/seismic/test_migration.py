import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from scipy import fft, signal

import gfilters as gf

LINE = {"velocity": 2000, "dx": 25, "dt": 0.004}
GRID = LINE | {"dz": 25}
SCHEMES = [(equation, beta) for beta in (0, 1 / 12, 1 / 6) for equation in (15, 45)]
MIGRATIONS = [(gf.migrate_phase_shift, LINE), (gf.migrate_finite_difference, GRID)]
X, TIME = 25 * np.arange(128)[:, None], 0.004 * np.arange(250)


def ricker(t, peak=15):
    return (1 - 2 * (np.pi * peak * t) ** 2) * np.exp(-((np.pi * peak * t) ** 2))


def bed(dip):
    """The echo of a plane that is 500 m deep at x = 1200 m, and the plane's exact image."""
    sin, cos = np.sin(np.radians(dip)), np.cos(np.radians(dip))
    arrival = (500 * cos + (X - 1200) * sin) / 1000
    return ricker(TIME - arrival) * signal.windows.tukey(250, 0.5), ricker(TIME * cos - arrival)


def printed_filter(T, dz, equation, beta):
    """Göncz's (5) or (6) on the grid of LINE, in rising powers of Z."""
    T = T / (1 - beta * T)
    aT, bT = 2000 * dz * 0.004 / (16 * 25**2) * T, 2000**2 * 0.004**2 / (64 * 25**2) * T
    if equation == 15:
        return [1 - aT, -1 - aT], [1 + aT, aT - 1]
    return [1 - aT + bT, 2 * bT - 2, 1 + aT + bT], [1 + aT + bT, 2 * bT - 2, 1 - aT + bT]


@pytest.mark.parametrize(
    ("dip", "expected"),
    [
        (15, [-0.8519, -0.1497, -0.1401, -0.0637, -0.0518, 0.0460, 0.0616]),
        (30, [-3.3494, -1.5373, -1.4732, -0.8396, -0.7162, 0.6896, 1.0077]),
    ],
)
def test_the_seven_errors(dip, expected):
    errors = [
        gf.migration_time_error(dip, 30, **GRID, equation=equation, beta=beta)
        for equation, beta in [(0, 0), *SCHEMES]
    ]
    np.testing.assert_allclose(1000 * np.array(errors), expected, atol=5e-5)


@given(st.floats(-90, 90), st.floats(0.5, 124), st.floats(1, 200), st.sampled_from(SCHEMES))
def test_the_error_is_the_phase_of_the_printed_filter(dip, f, dz, scheme):
    theta, omega = np.radians(dip), 2 * np.pi * f
    above, below = printed_filter(2 - 2 * np.cos(omega * np.sin(theta) / 40), dz, *scheme)
    Z = np.exp(0.004j * omega)
    error = gf.migration_time_error(dip, f, **LINE, dz=dz, equation=scheme[0], beta=scheme[1])
    phase = omega * (dz / 1000 * (np.cos(theta) - 1) - error)
    assert np.exp(1j * phase) == pytest.approx(
        np.polyval(above[::-1], Z) / np.polyval(below[::-1], Z)
    )


def test_at_zero_frequency_only_the_equation_errs():
    dips = np.array([[0], [20], [90]])
    s2, needed = np.sin(np.radians(dips)) ** 2, np.cos(np.radians(dips)) - 1
    for equation, given_ in ((15, -s2 / 2), (45, -s2 / 2 / (1 - s2 / 4))):
        error = gf.migration_time_error(dips, [0, 1e-7], **GRID, equation=equation)
        np.testing.assert_allclose(error, 0.025 * (needed - given_) * [1, 1], atol=1e-15)


def test_at_the_nyquist_frequency_the_filter_does_nothing():
    static = gf.migration_time_error(20, 125, **GRID, equation=0)
    assert gf.migration_time_error(20, 125, **GRID, equation=45) == pytest.approx(static)


@pytest.mark.parametrize(("equation", "beta"), SCHEMES)
@pytest.mark.parametrize("dz", [1.5, 4, 25, 1000])
def test_the_scheme_is_the_printed_filter(equation, beta, dz):
    """Run the filter over each cosine along the line, from the end of the record backwards."""
    traces = np.random.default_rng(17).normal(size=(7, 40))
    position = 4 * np.arange(40) / dz
    field, image = fft.dct(traces, axis=0), np.zeros(traces.shape)
    for level in range(int(position[-1]) + 2):
        image += np.maximum(1 - abs(position - level), 0) * field
        for m, T in enumerate(2 - 2 * np.cos(np.pi * np.arange(7) / 7)):
            field[m] = signal.lfilter(*printed_filter(T, dz, equation, beta), field[m, ::-1])[::-1]
    result = gf.migrate_finite_difference(traces, **LINE, dz=dz, equation=equation, beta=beta)
    np.testing.assert_allclose(result, fft.idct(image, axis=0), atol=1e-8)


@pytest.mark.parametrize("dip", [0, -10, 20, 30])
def test_the_phase_shift_puts_a_bed_in_its_place(dip):
    echo, exact = bed(dip)
    middle = np.s_[42:54, 110:140]  # fed by the part of the echo that the taper leaves alone
    np.testing.assert_allclose(
        gf.migrate_phase_shift(echo, **LINE)[middle], exact[middle], atol=0.02
    )


@pytest.mark.parametrize(("migrate", "grid"), MIGRATIONS)
def test_a_hyperbola_collapses(migrate, grid):
    path = np.hypot(X - 1500, 600)
    image = abs(signal.hilbert(migrate((600 / path) ** 4 * ricker(TIME - path / 1000), **grid)))
    trace, sample = np.unravel_index(image.argmax(), image.shape)
    assert trace == 60 and abs(sample - 150) <= 1 and image.max() > 2


@pytest.mark.parametrize(("equation", "beta"), SCHEMES)
def test_the_measured_error_is_the_predicted_one(equation, beta):
    echo, exact = bed(25)
    image = gf.migrate_finite_difference(echo, **GRID, equation=equation, beta=beta)
    ratio = np.fft.rfft(image[:, 125])[12:41] / np.fft.rfft(exact[:, 125])[12:41]
    f = np.fft.rfftfreq(128, 25)[12:41] * 1000 / np.sin(np.radians(25))
    measured = np.unwrap(np.angle(ratio)) / (20 * 2 * np.pi * f)
    predicted = gf.migration_time_error(25, f, **GRID, equation=equation, beta=beta)
    np.testing.assert_allclose(measured, predicted, atol=1e-5)


@pytest.mark.parametrize("beta", [1 / 6, 0.24])
@pytest.mark.parametrize("equation", [15, 45])
def test_noise_does_not_grow(equation, beta):
    noise = np.random.default_rng(1).normal(size=(16, 1000))
    image = gf.migrate_finite_difference(noise, **GRID, equation=equation, beta=beta)
    assert image.std() < 1.05 * noise.std()


@pytest.mark.parametrize(("migrate", "grid"), MIGRATIONS)
def test_types_labels_and_inputs_are_kept(migrate, grid):
    values = np.random.default_rng(2).normal(size=(5, 31)).astype(np.float32)
    before, plain = values.copy(), migrate(values, **grid)
    labelled = xr.DataArray(values.T, dims=("time", "trace"), coords={"time": TIME[:31]})
    assert plain.dtype == np.float32
    xr.testing.assert_allclose(migrate(labelled, **grid), labelled.copy(data=plain.T))
    np.testing.assert_array_equal(values, before)
    with pytest.raises(ValueError, match="from 0"):
        migrate(labelled[10:], **grid)


@pytest.mark.parametrize(("migrate", "grid"), MIGRATIONS)
@pytest.mark.parametrize(
    ("traces", "change", "message"),
    [
        (np.ones(9), {}, "2 dimension"),
        (np.ones((1, 9)), {}, "at least two"),
        (np.full((3, 9), np.nan), {}, "NaN"),
        (np.ones((3, 9)), {"velocity": 0}, "velocity"),
        (np.ones((3, 9)), {"dx": -1}, "dx"),
    ],
)
def test_bad_sections(migrate, grid, traces, change, message):
    with pytest.raises(ValueError, match=message):
        migrate(traces, **grid | change)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"beta": 0.25}, "below 1/4"), ({"equation": 30}, "one of"), ({"dt": 4}, "seconds")],
)
def test_bad_schemes(change, message):
    with pytest.raises(ValueError, match=message):
        gf.migration_time_error(15, 30, **GRID | change)
    with pytest.raises(ValueError, match=message):
        gf.migrate_finite_difference(np.ones((3, 9)), **GRID | change)


@pytest.mark.parametrize(
    ("dip", "f", "message"),
    [(91, 30, "dip"), (15, -1, "Nyquist"), (15, 126, "Nyquist"), ([1, 2], [1, 2, 3], "broadcast")],
)
def test_bad_waves(dip, f, message):
    with pytest.raises(ValueError, match=message):
        gf.migration_time_error(dip, f, **GRID)
