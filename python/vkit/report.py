"""What a kit has to show for a failed test, as text."""

import itertools
import textwrap

from .client import Client, Json

TRAFFIC_ROWS = 40
PICTURES_SHOWN = 16


def traffic(kit: Client) -> str:
    return "\n".join(kit.traffic(rows=TRAFFIC_ROWS)) or "There was none."


def _picture(rows: list[str]) -> str:
    """Two rows of pixels to a line, which keeps their shape."""
    cells = {"..": ".", "#.": '"', ".#": "o", "##": "#"}
    pairs = zip(rows[::2], rows[1::2])
    return "\n".join("".join(cells[a + b] for a, b in zip(*pair)) for pair in pairs)


def _caption(switch: Json, screen: Json) -> str:
    facts = [f"switch {switch['switch']}"]
    if switch["address"] is not None:
        facts.append(f"address {switch['address']:#x}")
    if switch["name"]:
        facts.append(f"named {switch['name']!r}")
    facts.append(f"backlight {screen['backlight']}")
    if screen["text"]:
        facts.append(f"reads {screen['text']!r}")
    return ", ".join(facts)


def screens(kit: Client) -> str:
    """A line for each switch, and the glass of those that show something other than text."""
    lines = []
    drawn = itertools.count(1)
    for switch in kit.switches():
        screen = kit.screen(switch["switch"])
        lines.append(_caption(switch, screen))
        pixels = set("".join(screen["rows"]))
        if len(pixels) == 1:
            lines[-1] += ", all dark" if pixels == {"#"} else ", all light"
        elif not screen["text"] and next(drawn) <= PICTURES_SHOWN:
            lines.append(textwrap.indent(_picture(screen["rows"]), "    "))
    return "\n".join(lines)


def warnings(found: list[Json]) -> str:
    lines = [f"{each['time_ns'] / 1e9:11.6f}  {each['code']}: {each['message']}" for each in found]
    shown = lines[:10] + [f"and {len(lines) - 10} more"] * (len(lines) > 10)
    return "\n".join(shown)
