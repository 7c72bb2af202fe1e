"""Tests the Gauge class inside the test's own process: python3 -m pytest examples/host"""

import pytest
import serial
from gauge import GAUGE, STEPS, STRIPES, Gauge


@pytest.fixture
def port(kit):
    with serial.serial_for_url(kit.port, kit.baud, timeout=30) as opened:
        yield opened


@pytest.fixture
def gauge(port):
    host = Gauge(port)
    host.install()
    return host


def press(kit, gauge, switch):
    kit.click(switch=switch)
    gauge.handle_press()


def bars(kit):
    return kit.screen(switch=2)["rows"][16].count("######")


def test_the_stripes_move_with_no_help_from_the_host(kit, gauge):
    kit.pause()
    kit.power_cycle()
    kit.advance(ms=80)
    addresses = []
    for _ in range(6):
        addresses.append(kit.switches()[0]["address"] - STRIPES)
        kit.advance(ms=120)
    assert addresses == [0, 1, 2, 3, 0, 1]


def test_each_press_adds_a_bar(kit, gauge):
    for count in (1, 2, 3):
        press(kit, gauge, 2)
        kit.wait_for(switch=2, address=GAUGE + count, backlight="green")
        assert bars(kit) == count


def test_a_full_gauge_is_red_and_stays_full(kit, gauge):
    for _ in range(STEPS + 2):
        press(kit, gauge, 2)
    kit.wait_for(switch=2, address=GAUGE + STEPS, backlight="red")


def test_switch_1_resets_it(kit, gauge):
    press(kit, gauge, 2)
    kit.wait_for(switch=2, address=GAUGE + 1)
    press(kit, gauge, 1)
    kit.wait_for(switch=2, address=GAUGE)
    assert bars(kit) == 0


@pytest.mark.vkit(faults="drop:to=kit,nth=100")
def test_a_byte_lost_on_the_cable_is_noticed(kit, port):
    with pytest.raises(OSError, match="refused 28 52"):
        Gauge(port).install()
    kit.wait_for_warning("timeout")
