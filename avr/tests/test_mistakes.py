"""What is said about a wrong sketch, file or option, and about one that only seems wrong."""

import os
import subprocess

import pytest
from sketches import VKIT_AVR, attached, finish, run

RED = [1, 0, 0]
BY_HAND = ["--ss", "D5", "--sck", "6", "--sdi", "d7"]


@pytest.mark.parametrize(
    "code, options",
    [
        ("spi_red(2, 0)", []),  # at exactly 8 MHz
        ("spi_red(2, 0)", ["--ss", "GND"]),
        ("spi_begin(2, 1); spi_command(0x02, 0xC3)", []),  # mirrored twice
        ("spi_begin(0, 1); spi_send(0x12); spi_red(2, 0)", []),  # another chip on the bus
        ("by_hand(2, 0)", BY_HAND),
    ],
)
def test_a_right_driver_gets_no_warning(trial, code, options):
    result = run(trial(code), *options)
    assert (result.returncode, result.stderr, result.screen["backlight"]) == (0, "", RED)


@pytest.mark.parametrize(
    "code, options, warning, words",
    [
        ("spi_red(0, 0)", [], "spi-mode", "mode 0"),
        ("spi_red(1, 0)", [], "spi-mode", "mode 1"),
        ("spi_red(3, 0)", [], "spi-mode", "mode 3"),
        ("spi_red(2, 1)", [], "spi-bit-order", "40 backwards"),
        ("spi_red(2, 0)", ["--mhz", "20"], "irregular-spi", "8 MHz"),
        ("spi_begin(2, 0); spi_command(0x55, 0)", [], "irregular-spi", "SS rose after 1"),
        ("spi_begin(2, 0); PORTB = 0; SPDR = 0x40; PORTB = SS", [], "irregular-spi", "SS rose"),
        ("by_hand(0, 0)", BY_HAND, "spi-mode", "SCK was low"),
        ("by_hand(3, 0)", BY_HAND, "spi-mode", "mode 3"),
        ("by_hand(2, 1)", BY_HAND, "spi-bit-order", "40 backwards"),
    ],
)
def test_a_wrong_driver_fails_a_strict_run(trial, code, options, warning, words):
    result = run(trial(code), *options)
    assert (result.returncode, result.codes[0]) == (1, warning) and words in result.stderr


def test_ss_on_another_pin_is_pointed_out(trial):
    assert "SS on A0 was high" in run(trial("spi_red(2, 0)"), "--ss", "A0").stderr


@pytest.mark.parametrize(
    "setup, words",
    [
        ("uart_begin(16, 1)", None),  # 117,647 baud, as Serial.begin(115200) gives
        ("uart_begin(8, 0)", None),  # 111,111
        ("uart_begin(103, 0)", "9615 baud and the kit at 115200"),
        ("uart_begin(16, 1); UCSR0C |= 1 << UPM01", "even parity"),
    ],
)
def test_the_baud_rate_is_judged_as_a_receiver_would(trial, setup, words):
    firmware = trial(f"wait_for_boot(); {setup}; uart_send(1); uart_send(1)")
    result = run(firmware, "--uart", "0", kit=["s02g1", "--blank"], length="110ms")
    assert result.codes == (["baud-mismatch"] if words else []) and (words or "") in result.stderr
    assert result.returncode == (1 if words else 0)


def test_the_peripherals_take_their_true_time(trial):
    timed = "TCNT1 = 0; for (int i = 0; i < 100; ++i) {}; uart_number(TCNT1);".format
    code = "TCCR1B = 2; uart_begin(1, 1); spi_begin(2, 0); SPCR |= 3;"
    printed = run(trial(code + timed("spi_send(0)") + timed("uart_send(' ')"))).printed
    spi, uart = (int(count) * 8 / 100 for count in printed.split())
    # In cycles: 8 bits of 64 and the loop around them, and 10 bits of 16.
    assert 512 < spi < 530 and 158 < uart < 162


def test_a_press_wakes_a_sleeping_sketch(trial):
    code = "EICRA = 2; EIMSK = 1; sei(); sleep_mode(); spi_red(2, 0)"
    with attached(trial(code), "--contact", "2") as kit:
        kit.call("advance", ms=100)
        assert kit.call("screen", switch=1)["backlight"] != RED
        kit.call("press", switch=1)
        kit.call("advance", ms=4.1)
        assert kit.call("screen", switch=1)["backlight"] == RED
        finish(kit)


@pytest.mark.parametrize(
    "code, status, words",
    [
        ("*(volatile char*)0xF000 = 1", 1, "wrote outside the RAM"),
        ('asm(".word 1")', 1, "no instruction"),
        ("((void (*)(void))0x3000)()", 1, "past the end of its code"),
        ("sleep_mode()", 0, "cannot wake"),
        ("if (!(MCUSR & 1 << WDRF)) wdt_enable(0); else sleep_mode()", 0, "watchdog reset"),
    ],
)
def test_a_sketch_that_can_run_no_more_ends_the_run(trial, code, status, words):
    result = run(trial(code), length=None)
    assert result.returncode == status and words in result.stderr


def refusal(*words):
    environment = {name: value for name, value in os.environ.items() if name != "VKIT_CONTROL"}
    result = subprocess.run([VKIT_AVR, *words], capture_output=True, text=True, env=environment)
    assert result.returncode == 2
    return result.stderr


def as_hex(elf):
    subprocess.run(["avr-objcopy", "-O", "ihex", elf, elf.with_suffix(".hex")], check=True)
    return elf.with_suffix(".hex")


def test_a_file_for_another_processor_is_refused(trial):
    uno, mega, small = trial(""), trial("", "atmega2560"), trial("", "atmega168")
    assert "an atmega2560, but the uno has an atmega328p; use --board mega" in refusal(mega)
    assert "use --board mega" in refusal(as_hex(mega))
    assert "use --board uno" in refusal(as_hex(uno), "--board", "mega")
    assert "atmega168" in refusal(small) and "RAM ends at 04FF" in refusal(as_hex(small))
    assert "no AVR" in refusal("/bin/sh")


def test_a_broken_file_is_refused(trial, tmp_path):
    elf = trial("")
    lines = as_hex(elf).read_text().splitlines(keepends=True)
    for content, words in [
        ("".join(lines[:-1]).encode(), "no end record"),
        ((lines[0] + ":0100100000EE\n").encode(), "line 2 is broken: its checksum"),
        (lines[0][:21].encode(), "line 1 is broken: its length"),
        (lines[-1].encode(), "no program"),
        (elf.read_bytes()[:200], "cut short"),
        (b"", "empty"),
        (b"void setup() {}", "neither"),
    ]:
        (tmp_path / "broken").write_bytes(content)
        assert words in refusal(tmp_path / "broken")
    assert "No such file" in refusal(tmp_path / "missing.elf")
    assert "no firmware" in refusal()


def test_wrong_options_are_refused(trial):
    elf = trial("")
    assert "D0 to D13 and A0 to A5" in refusal(elf, "--ss", "D20")
    assert "D13 cannot be both" in refusal(elf, "--contact", "13")
    assert "only 0" in refusal(elf, "--uart", "1")
    assert "no option --sss" in refusal(elf, "--sss")
    assert "there is no kit" in refusal(elf)
    assert "add --uart 0" in run(elf, kit=["c1603"]).stderr
