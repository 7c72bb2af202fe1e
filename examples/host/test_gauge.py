"""Run with: vkit exec --fast-link -- pytest"""

import pytest
from gauge import Gauge


@pytest.fixture
def gauge(port):
    host = Gauge(port)
    host.install()
    return host


def press(kit, gauge, switch):
    kit.click(switch=switch)
    gauge.handle_press()
    kit.advance(ms=10)  # the kit answers first, and then loads the image


def bars(kit):
    return kit.screen(switch=2)["rows"][16].count("######")


def test_the_stripes_move_with_no_help_from_the_host(kit, gauge):
    kit.pause()
    kit.advance(ms=60)
    frames = []
    for _ in range(8):
        frames.append(kit.screen(switch=1)["rows"][0])
        kit.advance(ms=120)
    assert len(set(frames)) == 4
    assert frames[:4] == frames[4:]


def test_each_press_adds_a_bar(kit, gauge):
    for count in (1, 2, 3):
        press(kit, gauge, 2)
        assert bars(kit) == count
    assert kit.screen(switch=2)["backlight"] == [0, 1, 0]


def test_a_full_gauge_is_red_and_stays_full(kit, gauge):
    for _ in range(10):
        press(kit, gauge, 2)
    assert bars(kit) == 8
    assert kit.screen(switch=2)["backlight"] == [1, 0, 0]


def test_switch_1_resets_it(kit, gauge):
    press(kit, gauge, 2)
    press(kit, gauge, 1)
    assert bars(kit) == 0


def test_a_byte_lost_on_the_cable_is_noticed(kit, port):
    kit.fault(spec="drop:to=kit,nth=100")
    with pytest.raises(OSError, match="refused 28 52"):
        Gauge(port).install()
    assert [warning["code"] for warning in kit.diagnostics()] == ["timeout"]
