"""The entries of the ledger: module ``chNN`` holds ``ENTRIES`` for chapter NN."""
