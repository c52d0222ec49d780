"""Seismic traces: recording, deconvolution and migration."""
