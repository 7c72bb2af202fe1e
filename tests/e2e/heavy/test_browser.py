"""The page that plays, in Chromium. It needs scripts/player and scripts/setup browser."""

import json
import random
import subprocess
from pathlib import Path

import pytest
from browser import PHONE, Browser
from harness import ROOT, VKIT, vkit, wait_for
from PIL import Image
from selenium.webdriver import ActionChains, Keys

EXAMPLES = ROOT / "examples" / "projects"

TWO_SCREENS = """kit = "{kit}"
start = ["off", "off"]
[screen.off]
text = "OFF"
backlight = "red"
on_press = {{ 1 = "on", 2 = "on" }}
[screen.on]
text = "ON"
invert = true
backlight = "green"
"""

COUNT_WAKES = """window.wakes = 0;
const wait = setTimeout;
window.sleep = time => new Promise(done => wait(done, time));
for (const name of ["setTimeout", "setInterval", "requestAnimationFrame"]) {
    const real = window[name];
    window[name] = (call, delay) => real(() => { ++wakes; call(); }, delay);
}
"""

# Time moves only in pass(), in steps too short to count as a sleep of the device.
OWN_CLOCK = """let time = 0;
performance.now = () => time;
window.pass = length => {
    for (const end = time + length; time < end; ) {
        time += 20;
        for (const [id, call] of [...due]) { due.delete(id); call(); }
    }
};
const due = new Map();
let serial = 0;
window.setTimeout = window.requestAnimationFrame = call => (due.set(++serial, call), serial);
window.clearTimeout = window.cancelAnimationFrame = id => due.delete(id);
"""


@pytest.fixture(scope="module")
def chromium():
    browser = Browser()
    yield browser
    browser.driver.quit()


@pytest.fixture
def browser(chromium):
    yield chromium
    assert chromium.complaints() == []


def render(path, *arguments):
    done = vkit("render", *arguments, "-o", path)
    assert done.returncode == 0, done.stderr
    return path


def two_screens(folder, kit):
    (folder / "lamp.toml").write_text(TWO_SCREENS.format(kit=kit))
    return folder / "lamp.toml"


def differing(tiles, path, columns):
    """The numbers of the switches whose tiles are not those of a picture of the whole panel."""
    panel = Image.open(path).convert("RGB")
    width, height = tiles[0].size
    margin = (panel.width - columns * width) // 2
    corners = (
        (margin + index % columns * width, margin + index // columns * height)
        for index in range(len(tiles))
    )
    return [
        number
        for number, (tile, (x, y)) in enumerate(zip(tiles, corners), 1)
        if tile.tobytes() != panel.crop((x, y, x + width, y + height)).tobytes()
    ]


def wakes_in_a_while(browser):
    """It is longer than a turn of the backlight, which wakes the firmware."""
    return browser.run("const before = wakes; return sleep(1100).then(() => wakes - before)")


@pytest.mark.parametrize(
    "kit, options, columns",
    [
        ("s02g1", [], 2),
        ("s02g1", ["--kit", "IS-ENG-KIT-6-DS"], 2),
        ("s0205", ["--kit", "IS-ENG-KIT-5-BC"], 2),
        ("s0205", ["--set", "firmware=1.9"], 2),
        ("c1603", [], 4),
        ("c1603", ["--set", "layout=2x8", "--set", "logic-board=bicolour"], 8),
    ],
)
def test_every_pixel_is_that_of_a_native_run(browser, tmp_path, kit, options, columns):
    source = [two_screens(tmp_path, kit), *options]
    browser.play(render(tmp_path / "a.html", *source), first=OWN_CLOCK)

    def expect(*take):
        native = render(tmp_path / "a.png", *source, *take)
        assert differing(browser.canvases(), native, columns) == []

    browser.run("pass(200)")
    expect("--at", "200ms")
    ActionChains(browser.driver, 0).click_and_hold(browser.all(".key")[1]).perform()
    browser.run("pass(200)")
    expect("--at", "400ms", "--press", "2@200ms+1s")
    assert browser.names()[:2] == ["on", "on"]

    ActionChains(browser.driver, 0).release().perform()
    browser.one("#reset").click()
    browser.run("pass(200)")
    expect("--at", "200ms")
    assert browser.names()[:2] == ["off", "off"]


def test_an_animation_keeps_native_time_and_reaches_the_screen_unscaled(browser, tmp_path):
    browser.play(render(tmp_path / "a.html", EXAMPLES / "on-air"), first=OWN_CLOCK)
    browser.run("pass(200)")
    ActionChains(browser.driver).key_down("1").perform()
    browser.run("pass(200)")
    ActionChains(browser.driver).key_up("1").perform()
    browser.run("pass(2200); document.querySelectorAll('.caption').forEach(it => it.remove())")
    take = ["--at", "2600ms", "--press", "1@200ms"]
    assert browser.names() == ["live", "meter"]
    native = render(tmp_path / "a.png", EXAMPLES / "on-air", *take)
    assert differing(browser.tiles(), native, 2) == []


def test_the_glass_has_the_pixels_of_a_running_kit_that_wrote_the_page(
    browser, start_kit, tmp_path
):
    kit = start_kit(two_screens(tmp_path, "s0205"))
    kit.wait_until_booted()
    kit.call("advance", ms=100)
    kit.call("screenshot", path=str(tmp_path / "a.png"))
    kit.call("click", switch=1)
    kit.call("page", path=str(tmp_path / "a.html"))
    browser.play(tmp_path / "a.html")
    assert browser.driver.title == "lamp"
    wait_for(lambda: differing(browser.canvases(), tmp_path / "a.png", 2) == [], "power-up")

    kit.call("screenshot", path=str(tmp_path / "a.png"))
    browser.all(".key")[0].click()
    wait_for(lambda: differing(browser.canvases(), tmp_path / "a.png", 2) == [], "the press")


def test_the_window_writes_a_page_from_its_capture_menu(browser, open_window, window, tmp_path):
    open_window(two_screens(tmp_path, "s02g1"))
    window.click("Capture")
    window.click("Save a page that plays...")
    window.desktop.keys("Return")
    wait_for((tmp_path / "work" / "s02g1.html").exists, "the page")
    browser.play(tmp_path / "work" / "s02g1.html")
    wait_for(lambda: browser.names() == ["off", "off"], "the screens")


def contacts(browser):
    rows = [row.split(",")[0] for row in browser.rows()]
    return [row for row in rows if row.endswith(("pressed", "released"))]


def open_traffic(browser):
    browser.wait_until_booted()
    browser.run("traffic.open = true")
    wait_for(browser.rows, "the traffic")


def test_animation_reports_are_hidden_and_never_push_out_the_rest(browser, tmp_path):
    small = {**PHONE, "deviceScaleFactor": 1}
    browser.play(render(tmp_path / "a.html"), screen=small, first=OWN_CLOCK)
    browser.run("pass(100); traffic.open = true")
    boot = wait_for(browser.rows, "the traffic")
    browser.run("pass(20000)")
    assert browser.rows() == boot and "ready" in boot[0]
    browser.one("#animation").click()
    assert browser.rows()[: len(boot)] == boot and len(browser.rows()) == len(boot) + 200


def test_fingers_hold_keys_together_on_a_phone(browser, tmp_path):
    browser.play(render(tmp_path / "a.html", two_screens(tmp_path, "s02g1")), screen=PHONE)
    open_traffic(browser)
    browser.touch("touchStart", {1: 1, 2: 2, 3: 2})
    wait_for(lambda: len(contacts(browser)) == 2, "both presses")
    browser.touch("touchEnd", {2: 2})
    browser.touch("touchEnd", {1: 1})
    wait_for(lambda: len(contacts(browser)) == 3, "one release")
    assert contacts(browser)[2] == "switch 1 released"
    browser.touch("touchCancel", {})
    wait_for(lambda: contacts(browser)[3:] == ["switch 2 released"], "the other")


def test_the_keyboard_works_the_chosen_unit_and_lets_go_when_focus_is_lost(browser, tmp_path):
    page = render(tmp_path / "a.html", two_screens(tmp_path, "c1603"), "--set", "units=2")
    browser.play(page, first=OWN_CLOCK)
    browser.run("pass(200); document.querySelectorAll('.key')[18].focus()")
    at_rest = browser.canvases()

    def moved():
        browser.run("pass(200)")
        return [n for n, tile in enumerate(browser.canvases(), 1) if tile != at_rest[n - 1]]

    ActionChains(browser.driver).key_down("w").key_down(Keys.SPACE).perform()
    assert moved() == [16 + 3, 16 + 6]
    browser.run("dispatchEvent(new Event('blur'))")
    assert moved() == []
    ActionChains(browser.driver).key_up("w").key_up(Keys.SPACE).perform()


@pytest.mark.parametrize("setting", ["layout=4x4", "layout=1x16", "units=8"])
def test_it_fits_a_phone(browser, tmp_path, setting):
    browser.play(render(tmp_path / "a.html", "--kit", "c1603", "--set", setting), screen=PHONE)
    assert browser.run("return [innerWidth, document.documentElement.scrollWidth]") == [390, 390]
    keys = browser.boxes(".key")
    assert all(key["width"] >= 44 and 0 <= key["left"] < key["right"] <= 390 for key in keys)
    if len(keys) == 16:
        assert max(key["bottom"] for key in keys) <= browser.boxes("#traffic")[0]["top"]


@pytest.mark.parametrize("kit", ["s02g1", "s0205", "c1603"])
def test_it_rests_while_nothing_changes(browser, tmp_path, kit):
    browser.play(render(tmp_path / "a.html", two_screens(tmp_path, kit)), first=COUNT_WAKES)
    wait_for(lambda: browser.names()[0] == "off" and wakes_in_a_while(browser) == 0, "rest")
    browser.all(".key")[0].click()
    wait_for(lambda: browser.names()[0] == "on" and wakes_in_a_while(browser) == 0, "rest")


def test_an_animation_rests_while_its_tab_is_hidden(browser, tmp_path):
    note = "document.addEventListener('visibilitychange', () => (window.seen ??= []).push(wakes));"
    browser.play(render(tmp_path / "a.html"), first=COUNT_WAKES + note)
    wait_for(lambda: wakes_in_a_while(browser) > 1 and browser.text("#latest"), "a start")
    page = browser.driver.current_window_handle
    browser.driver.switch_to.new_window("tab")
    browser.run("return new Promise(done => setTimeout(done, 1500))")
    browser.driver.close()
    browser.driver.switch_to.window(page)
    when_hidden, when_shown = browser.run("return seen")
    assert when_hidden == when_shown
    wait_for(lambda: wakes_in_a_while(browser) > 0, "the animation")


def test_a_held_key_sounds_the_buzzer_unless_it_is_muted(browser, tmp_path):
    spy = "AudioParam.prototype.setTargetAtTime = level => { window.loud = level > 0; };"
    browser.play(render(tmp_path / "a.html", two_screens(tmp_path, "c1603")), first=spy)
    wait_for(lambda: browser.names()[0] == "off", "the boot")
    ActionChains(browser.driver).key_down("1").perform()
    wait_for(lambda: browser.run("return window.loud"), "the buzzer")
    browser.one("#sound").click()
    assert not browser.run("return loud")
    ActionChains(browser.driver).key_up("1").perform()


def test_names_stay_text_and_nothing_is_fetched(browser, tmp_path):
    name = "</script><img src=x onerror=alert(1)> &amp; {{kit}} <!-- Tür"
    project = tmp_path / "<b>&'\".toml"
    project.write_text(f'kit = "s02g1"\nstart = ["{name}"]\n[screen."{name}"]\ntext = "A"\n')
    browser.play(render(tmp_path / "a.html", project))
    assert browser.text("h1") == "<b>&'\""
    browser.play(render(tmp_path / "a.html", project, "--title", name))
    wait_for(lambda: browser.text(".caption span") == name, "the name")
    assert browser.driver.title == browser.text("h1") == name and len(browser.all("img")) == 1

    log = [
        json.loads(entry["message"])["message"] for entry in browser.driver.get_log("performance")
    ]
    sent = [entry["params"] for entry in log if entry["method"] == "Network.requestWillBeSent"]
    urls = {entry["request"]["url"] for entry in sent}
    assert {url for url in urls if not url.startswith("data:")} == {(tmp_path / "a.html").as_uri()}
    assert str(tmp_path) not in (tmp_path / "a.html").read_text()


def test_a_full_flash_of_noise_takes_under_two_megabytes(browser, tmp_path):
    folder = tmp_path / "noise"
    folder.mkdir()
    noise = random.Random(1)
    for number in range(2047):
        Image.frombytes("1", (64, 32), noise.randbytes(256)).save(folder / f"{number:04}.png")
    page = render(tmp_path / "a.html", folder)
    assert 2047 * 256 < page.stat().st_size < 2_000_000
    browser.play(page, first=OWN_CLOCK)
    browser.run("pass(200)")
    native = render(tmp_path / "a.png", folder, "--at", "200ms")
    assert differing(browser.canvases(), native, 2) == []


@pytest.mark.parametrize(
    "options, cause",
    [
        ({"scripts": False}, "scripts are off"),
        ({"first": "delete window.WebAssembly"}, "WebAssembly is off"),
        ({"first": "delete window.DecompressionStream"}, "too old"),
    ],
)
def test_where_it_cannot_play_it_says_why_under_a_picture(browser, tmp_path, options, cause):
    browser.load(render(tmp_path / "a.html"), **options)
    assert cause in browser.text("#message")
    assert browser.one("#still img").size["width"] > 500
    assert not browser.one("#reset").is_displayed()


def test_a_damaged_page_says_so(browser, tmp_path):
    start, tag, rest = render(tmp_path / "a.html").read_text().partition('octet-stream">\n')
    (tmp_path / "a.html").write_text(start + tag + rest[:400] + rest[408:])
    browser.load(tmp_path / "a.html")
    wait_for(lambda: "may be damaged" in browser.text("#message"), "the message")


def test_an_install_takes_the_player_along(browser, tmp_path):
    subprocess.run(["cmake", "--install", Path(VKIT).parent, "--prefix", tmp_path], check=True)
    subprocess.run([tmp_path / "bin" / "vkit", "render", "-o", tmp_path / "a.html"], check=True)
    browser.play(tmp_path / "a.html")
