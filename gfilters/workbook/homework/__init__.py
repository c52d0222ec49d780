"""Homework with hidden answers: ``gfilters assign`` and ``gfilters grade``."""
