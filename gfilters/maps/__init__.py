"""Maps as signals: sampling, stencils, gridding, transforms and spectra."""
