"""What makes the notebooks a workbook: explorers, exercises, the ledger, the command line."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach(__name__, submodules=["ledger", "plot"])
