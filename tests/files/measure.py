"""Print the table of times and memory in book/files.md: ``python tests/files/measure.py``.

Each reading runs in a process of its own. Linux only, as memory is taken from ``/proc``.
"""

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import gfilters as gf

CASES = {
    "stations.csv": ("read_table", "CSV, 5 columns"),
    "commas.csv": ("read_table", "The same with decimal commas"),
    "stations.csv.gz": ("read_table", "The same in gzip"),
    "stations.xlsx": ("read_table", "The same in .xlsx"),
    "iso.csv": ("read_series", "ISO times, 3 channels"),
    "day-first.csv": ("read_series", "The same with day-first dates"),
    "grid.xyz": ("read_grid", "XYZ"),
    "grid.grd": ("read_grid", "Surfer text"),
    "grid.tif": ("read_grid", "GeoTIFF"),
    "grid.nc": ("read_grid", "netCDF 3"),
}


def write(path, rows):
    rng = np.random.default_rng(0)
    values = pd.DataFrame(rng.normal(2e4, 1e3, (rows, 4)).round(2), columns=list("abcd"))
    reader = CASES[path.name][0]
    if reader == "read_table":
        table = values.assign(station=[f"S{n}" for n in range(rows)])
        if path.suffix == ".xlsx":
            import openpyxl

            book = openpyxl.Workbook(write_only=True)
            sheet = book.create_sheet()
            for row in [list(table), *table.itertuples(index=False)]:
                sheet.append(row)
            book.save(path)
        else:
            marks = {"sep": ";", "decimal": ","} if path.stem == "commas" else {}
            table.to_csv(path, index=False, **marks)
    elif reader == "read_series":
        times = pd.date_range("2024-01-20", periods=rows, freq="s", name="time")
        pattern = None if path.stem == "iso" else "%d/%m/%Y %H:%M:%S"
        values.iloc[:, :3].set_axis(times).to_csv(path, date_format=pattern)
    else:
        axes = 50.0 * np.arange(100), 50.0 * np.arange(rows // 100)
        grid = gf.make_grid(values.a.to_numpy().reshape(-1, 100), *axes)
        if path.suffix == ".xyz":
            grid.rename("g").to_series().to_csv(path, sep=" ")
        else:
            gf.write_grid(grid, path)


def megabytes(key):
    return int(re.search(rf"{key}:\s+(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6


def read(small, large):
    reader = getattr(gf, CASES[Path(large).name][0])
    reader(small)  # loads the libraries
    before, start = megabytes("VmRSS"), time.process_time()
    reader(large)
    print(f"{time.process_time() - start:.2f} s | {megabytes('VmHWM') - before:.0f} MB", end="")


def main():
    for name, (reader, title) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            paths = {rows: Path(folder, str(rows), name) for rows in (200, 10**5, 10**6)}
            for rows, path in paths.items():
                path.parent.mkdir()
                write(path, rows)
            small, *others = paths.values()
            cells = [
                subprocess.check_output([sys.executable, __file__, small, path], text=True)
                for path in others
            ]
            size = others[-1].stat().st_size / 1e6
        print(f"| `{reader}` | {title} | {' | '.join(cells)} | {size:.0f} MB |", flush=True)


if __name__ == "__main__":
    read(*sys.argv[1:]) if sys.argv[1:] else main()
