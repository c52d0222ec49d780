"""The ledger's entries, run as tests."""

import nbformat
import pytest

import gfilters as gf
from gfilters.workbook.lab import shipped_notebooks
from gfilters.workbook.ledger.entry import Derived
from gfilters.workbook.ledger.papers import PAPERS


def headings(chapter):
    (path,) = (path for path in shipped_notebooks() if int(path.name[:2]) == chapter)
    prose = [c.source for c in nbformat.read(path, as_version=4).cells if c.cell_type == "markdown"]
    return [line.lstrip("# ") for line in "\n".join(prose).splitlines() if line.startswith("##")]


@pytest.mark.parametrize(
    ("chapter", "entry"),
    [
        pytest.param(c, e, id=f"{c:02d}-{e.paper}-{n}")
        for n, (c, e) in enumerate(gf.ledger.entries())
    ],
)
def test_entry(chapter, entry):
    assert entry.paper in PAPERS
    outcome = entry.evaluate()
    assert outcome.verdict == entry.verdict, outcome
    if isinstance(entry, Derived):
        assert entry.section in headings(chapter)
