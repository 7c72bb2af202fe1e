"""Tests studio.py as the separate program that it is: python3 -m pytest examples/c1603"""

import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.vkit(kit="c1603")


@pytest.fixture
def studio(kit):
    return kit.start([sys.executable, Path(__file__).with_name("studio.py"), kit.port])


def test_the_keys_are_labelled(kit, studio):
    kit.wait_for(switch=1, text="CAM\n1", backlight="green")
    kit.wait_for(switch=10, text="Scene\ndesk", backlight="white")
    kit.wait_for(switch=16, text="ON\nAIR", backlight="yellow")


def test_one_camera_is_live_at_a_time(kit, studio):
    kit.click(switch=2)
    kit.wait_for(switch=2, backlight="red")
    kit.click(switch=3)
    kit.wait_for(switch=3, backlight="red")
    kit.wait_for(switch=2, backlight="green")


def test_no_press_of_a_quick_run_is_lost(kit, studio):
    for switch in (5, 6, 7, 5, 8, 7):
        kit.click(switch=switch)
    for switch, colour in {8: "red", 7: "cyan", 6: "red", 5: "cyan"}.items():
        kit.wait_for(switch=switch, backlight=colour)


def test_the_host_gives_up_when_the_cable_is_pulled(kit, studio):
    kit.wait_for(switch=16, backlight="yellow")
    kit.unplug()
    assert studio.wait(timeout=30) == 1
