"""Drives vkit from Python. `Kit` starts a kit of its own, and `Client` joins one that is running.

    with vkit.Kit(kit="c1603") as kit:
        kit.start(["./my-host", kit.port])
        kit.click(switch=3)
        kit.wait_for(switch=1, text="CAM 1")
"""

from .client import Client, ControlError, Error
from .kit import Kit

__all__ = ["Client", "ControlError", "Error", "Kit"]
