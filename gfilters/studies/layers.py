"""The impedance E/H of a layered earth, under a plane wave or near an electrode (Szarka 1983)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants, integrate

from .._validate import Array, positive_array, require_positive

__all__ = ["electrode_impedance", "plane_wave_impedance"]

# Images beyond this many change so slowly from one to the next that an integral sums them.
_IMAGES = 300


def plane_wave_impedance(
    periods: ArrayLike, resistivities: ArrayLike, thicknesses: ArrayLike = ()
) -> Array:
    """Compute the magnetotelluric impedance E/H on the surface of a layered earth.

    Parameters
    ----------
    periods : array
        In seconds.
    resistivities : 1-D array
        In Ω m, from the top down. The last layer has no bottom.
    thicknesses : 1-D array
        In metres, of all the layers but the last.

    Returns
    -------
    complex array, shaped as ``periods``
        In ohms, for fields that vary as exp(iωt). The apparent resistivity is ``|Z|²/(ωμ₀)``.

    Examples
    --------
    1000 m of 20 Ω m on a resistive basement, whose conductance is 50 S:

    >>> round(1 / abs(plane_wave_impedance(10, [20, 1e8], [1000])).item())
    50
    """
    induction = 2j * np.pi * constants.mu_0 / positive_array("periods", periods)
    layers = positive_array("resistivities", resistivities, ndim=1)
    heights = positive_array("thicknesses", thicknesses, ndim=1)
    if heights.size != layers.size - 1:
        raise ValueError(
            f"There are {layers.size} resistivities and {heights.size} thicknesses. Give a "
            "thickness for every layer but the last, which has no bottom."
        )
    impedance = np.sqrt(induction * layers[-1])
    for resistivity, thickness in zip(layers[-2::-1], heights[::-1], strict=True):
        own = np.sqrt(induction * resistivity)
        damping = np.tanh(own / resistivity * thickness)
        impedance = own * (impedance + own * damping) / (own + impedance * damping)
    return impedance


def electrode_impedance(
    distance: ArrayLike, resistivity: float, thickness: float, *, basement: float = np.inf
) -> Array:
    """Compute E/H near an electrode that feeds direct current into a layer on a basement.

    E is summed over the images of the electrode. H is I/4πr, the horizontal field when the cable
    lies on the ground (Szarka 1983, equations 3 and 5). On an insulator the ratio tends to 2/S,
    where S is thickness / resistivity.

    Parameters
    ----------
    distance : array
        From the electrode, in metres.
    resistivity, thickness : float
        Of the layer, in Ω m and metres.
    basement : float
        The resistivity below the layer, no less than that of the layer.

    Returns
    -------
    array, shaped as ``distance``
        In ohms.

    Examples
    --------
    >>> (2 / electrode_impedance([500, 2000, 5000], 20, 1000)).round(1)
    array([24.2, 49.4, 50. ])
    """
    require_positive(resistivity=resistivity, thickness=thickness)
    if not basement >= resistivity:
        raise ValueError(
            f"basement must be at least as resistive as the layer, {resistivity:g} Ω m, not "
            f"{basement!r}. Leave it out for an insulator."
        )
    r = positive_array("distance", distance)[..., None] / thickness
    reflection = (1 - resistivity / basement) / (1 + resistivity / basement)

    def image(n: Array) -> Array:
        return reflection**n * r**2 / (r**2 + 4 * n**2) ** 1.5

    near = image(np.arange(1, _IMAGES + 1)).sum(axis=-1)
    steps = np.linspace(0, 12 + np.log1p(r.max(initial=0)), 401)
    beyond = (_IMAGES + 0.5) * np.exp(steps)
    far = integrate.simpson(image(beyond) * beyond, x=steps)
    return 2 * resistivity / thickness * (1 / r[..., 0] + 2 * (near + far))
