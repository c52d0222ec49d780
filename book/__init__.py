"""The static book: its own pages, its assets, and the program that builds it."""
