#!/usr/bin/env python3
"""Measure what docs/benchmarks.md shows, and write its tables and plots. See --help."""

import os
import sys
from importlib import util
from pathlib import Path

if __name__ == "__main__":
    python = Path(__file__).resolve().parents[1] / ".venv/bin/python"
    if sys.prefix == sys.base_prefix and python.exists():
        os.execv(python, [str(python), *sys.argv])
    if not util.find_spec("numpy"):
        sys.exit("run.py needs numpy, which `scripts/setup test` installs")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"

    from suites.command import main

    sys.exit(main(sys.argv[1:]))
