"""A model of a stacking seismograph (Gili, Koch, Kovács and Nagy 1981)."""

from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, signal

from .._validate import Array, finite_array, require_count, require_positive

__all__ = ["Seismograph"]

_SETTLING = 6  # periods of the low cut, after which its ringing has fallen below 1e-11


@dataclass(frozen=True)
class Seismograph:
    """Amplifier, low cut, anti-alias filter, converter and summing memory.

    The defaults are those of the ESS-01-24. The paper gives no slopes, so the filters are our
    choice: Butterworth, of order 2 for the low cut and of order 6 for the anti-alias filter,
    whose corner is at half the Nyquist frequency.

    Parameters
    ----------
    dt : float
        The sampling interval, in seconds.
    gain : float
        Counts of the converter for one unit of input.
    low_cut : float
        In hertz. The instrument has about 10, or 72 with its filter switched in.
    anti_alias : bool
    bits, word_bits : int
        The length of a sample from the converter, and of a word in the memory.
    channels, memory : int
        The number of channels, and of words that they share.

    Examples
    --------
    >>> instrument = Seismograph()
    >>> instrument.samples, instrument.max_stacks
    (682, 64)
    >>> instrument.stack(np.full((64, 1), 511)), instrument.stack(np.full((65, 1), 511))
    (array([32704]), array([-32321]))
    """

    dt: float = 0.001
    _: KW_ONLY
    gain: float = 1.0
    low_cut: float = 10.0
    anti_alias: bool = True
    bits: int = 10
    word_bits: int = 16
    channels: int = 24
    memory: int = 16384

    def __post_init__(self) -> None:
        require_positive(dt=self.dt, gain=self.gain, low_cut=self.low_cut)
        require_count(bits=self.bits, channels=self.channels)
        require_count(self.bits, word_bits=self.word_bits)
        require_count(self.channels, memory=self.memory)
        if self.word_bits > 48:
            raise ValueError(f"word_bits must be 48 or less, not {self.word_bits}.")
        if not 1e-5 <= self.low_cut * self.dt < 0.25:
            raise ValueError(
                f"low_cut must lie from {1e-5 / self.dt:g} Hz to below {0.25 / self.dt:g} Hz, not "
                f"at {self.low_cut:g}. Is dt={self.dt:g} in seconds?"
            )

    @property
    def samples(self) -> int:
        """The number of samples that the memory holds for each channel."""
        return self.memory // self.channels

    @property
    def record_length(self) -> float:
        """The longest record, in seconds."""
        return self.samples * self.dt

    @property
    def max_stacks(self) -> int:
        """The number of records that can be summed with no risk of overflow."""
        return 2 ** (self.word_bits - self.bits)

    def response(self, frequencies: ArrayLike) -> Array:
        """Return the complex transfer function of the filters, without the gain, at hertz."""
        f = finite_array("frequencies", frequencies).astype(float)

        def butterworth(order: int, corner: float, kind: str) -> Array:
            top, bottom = signal.butter(order, 1, kind, analog=True)
            return np.polyval(top, 1j * f / corner) / np.polyval(bottom, 1j * f / corner)

        high_cut = butterworth(6, 0.25 / self.dt, "lowpass") if self.anti_alias else 1
        return butterworth(2, self.low_cut, "highpass") * high_cut

    def digitize(self, voltage: ArrayLike, *, oversampling: int = 1) -> Array:
        """Amplify, filter, sample, round and clip.

        Parameters
        ----------
        voltage : array shaped (..., samples)
            The geophone's signal, which is taken to be zero before the first sample.
        oversampling : int
            How many of its samples fall in one interval ``dt``. Only with more than one can it
            hold frequencies that would alias.

        Returns
        -------
        numpy.ndarray
            Whole counts at intervals of ``dt``, cut off when the memory is full.
        """
        require_count(oversampling=oversampling)
        values = finite_array("voltage", voltage).astype(float)
        if values.ndim == 0 or values.size == 0:
            raise ValueError(f"voltage must be shaped (..., samples), not {values.shape}.")
        step, count = self.dt / oversampling, values.shape[-1]
        size = fft.next_fast_len(count + int(_SETTLING / self.low_cut / step), real=True)
        spectrum = fft.rfft(values, size) * self.response(fft.rfftfreq(size, step))
        sampled = fft.irfft(spectrum, size)[..., :count:oversampling][..., : self.samples]
        limit = 2 ** (self.bits - 1)
        return np.clip(np.rint(self.gain * sampled), -limit, limit - 1).astype(np.int64)

    def stack(self, records: ArrayLike) -> Array:
        """Sum records as the memory does. A sum too large for a word wraps round.

        Parameters
        ----------
        records : array shaped (blows, ..., samples)
            Counts, as from `digitize`.

        Returns
        -------
        numpy.ndarray
            The sum over the first axis, in two's complement.
        """
        counts, limit = finite_array("records", records), 2 ** (self.bits - 1)
        if counts.ndim < 2:
            raise ValueError(f"records must be shaped (blows, ..., samples), not {counts.shape}.")
        if np.any((counts != np.rint(counts)) | (counts < -limit) | (counts >= limit)):
            raise ValueError(
                f"records must hold whole counts from {-limit} to {limit - 1}. Digitize them first."
            )
        half = 2 ** (self.word_bits - 1)
        return (counts.astype(np.int64).sum(axis=0) + half) % (2 * half) - half
