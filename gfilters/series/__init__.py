"""Spectra of time series, evenly sampled or not."""
