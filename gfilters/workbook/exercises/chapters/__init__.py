"""The checks behind the exercises: module ``chNN`` holds ``EXERCISES`` for chapter NN."""
