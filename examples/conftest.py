"""Finds vkit in a checkout. With vkit installed, a suite of your own needs no such file."""

import os
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]

sys.path.append(str(CHECKOUT / "python"))
if (CHECKOUT / "build/vkit").exists():
    os.environ.setdefault("VKIT_PROGRAM", str(CHECKOUT / "build/vkit"))
pytest_plugins = ["vkit.pytest_plugin"]
