"""The ``gfilters`` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from . import lab


def _port(text: str) -> int:
    if not text.isdigit() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"a port is a number from 1 to 65535, not {text!r}")
    return int(text)


def _lab(args: argparse.Namespace) -> None:
    folder = args.folder.expanduser()
    for message in lab.copy_notebooks(folder, solutions=args.solutions):
        print(message, flush=True)
    if not args.copy_only:
        lab.start_jupyterlab(folder, browser=not args.no_browser, port=args.port)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gfilters", description="A workbook of filter theory for geophysics."
    )
    parser.add_argument("--version", action="version", version=f"gfilters {__version__}")
    commands = parser.add_subparsers(required=True, metavar="command")

    command = commands.add_parser(
        "lab",
        help="copy the chapters into a folder and open them in JupyterLab",
        description="Copy the chapters into a folder and open them in JupyterLab. "
        "A notebook that you have changed is never overwritten.",
    )
    command.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("gfilters-workbook"),
        help="default: %(default)s",
    )
    command.add_argument("--no-browser", action="store_true", help="only print the address")
    command.add_argument("--port", type=_port, help="default: the first free one from 8888")
    command.add_argument(
        "--solutions",
        action=argparse.BooleanOptionalAction,
        help="--no-solutions gives the student edition; the folder remembers the choice",
    )
    command.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    command.set_defaults(run=_lab)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return the exit status."""
    args = _parser().parse_args(argv)
    try:
        args.run(args)
    except (ValueError, OSError) as error:
        print(f"gfilters: {error}", file=sys.stderr)
        return 1
    return 0
