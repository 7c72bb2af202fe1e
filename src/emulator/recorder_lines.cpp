#include "emulator/recorder_lines.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emulator/scenario_output.hpp"

namespace vkit::recording {
namespace {

constexpr std::size_t memory_bytes_per_line = 64;
constexpr std::size_t sent_bytes_per_line = 1024;

struct InputSpelling {
    std::string operator()(const input::Send& send) const {
        std::string lines;
        for (ByteSpan rest = send.bytes; !rest.empty();) {
            const std::size_t count = std::min(rest.size(), sent_bytes_per_line);
            lines += "send " + format_bytes(rest.first(count)) + "\n";
            rest = rest.subspan(count);
        }
        return lines;
    }
    std::string operator()(const input::Touch& touch) const {
        return fmt::format("{} {}\n", touch.closed ? "press" : "release", touch.index + 1);
    }
    std::string operator()(const input::Power& power) const {
        return power.on ? "power on\n" : "power off\n";
    }
    std::string operator()(const input::PowerCycle& /*cycle*/) const { return "power cycle\n"; }
    std::string operator()(const input::Select& select) const {
        return select.selected ? "select\n" : "deselect\n";
    }
    std::string operator()(const SpiBurst& burst) const {
        if (burst.bytes.empty()) {
            return "";
        }
        return "spi " + std::to_string(burst.hz) + " mode " + std::to_string(burst.mode) +
               (burst.lsb_first ? " lsb-first" : "") +
               (burst.every > 0ns ? " every " + format_duration(burst.every) : "") + " " +
               to_hex(burst.bytes, " ") + "\n";
    }
    std::string operator()(const PinChanges& pins) const {
        return "pins " + format_pin_changes(pins) + "\n";
    }
    std::string operator()(const Fault& fault) const { return "fault " + fault.text + "\n"; }
};

}  // namespace

std::string with_comment(std::string line, std::string comment) {
    if (!comment.empty()) {
        constexpr std::size_t comment_column = 32;
        std::ranges::replace_if(comment, [](char c) { return c < ' ' || c > '~'; }, '?');
        line.resize(std::max(line.size() + 2, comment_column), ' ');
        line += "# " + comment;
    }
    return line + "\n";
}

std::string heading(std::string_view made, std::string_view remarks) {
    return fmt::format("# {} by vkit. Replay it with: vkit test FILE\n{}version 3\n", made,
                       remarks);
}

std::string memory_lines(const Board& board) {
    const Board blank(board.kit(), board.settings());
    std::string lines;
    for (int unit = 0; unit < board.unit_count(); ++unit) {
        const Memory& memory = board.storage(unit);
        const std::string keyword =
            unit == 0 ? "memory " : "memory unit " + std::to_string(unit + 1) + " ";
        for (std::size_t offset = 0; offset < memory.size(); offset += memory_bytes_per_line) {
            const Bytes row = memory.read(offset, memory_bytes_per_line);
            if (row == blank.storage(unit).read(offset, row.size())) {
                continue;
            }
            const bool uniform = std::ranges::count(row, row.front()) == std::ssize(row);
            lines += keyword + hex_number(offset, 5) + " ";
            lines += uniform ? hex_number(row.front(), 2) + "*" + std::to_string(row.size())
                             : to_hex(row);
            lines += "\n";
        }
    }
    return lines;
}

std::string setup_lines(const FaultyBoard& hardware, const std::string& memory) {
    const Board& board = hardware.board();
    std::string lines = "kit " + std::string(board.kit().name) + "\n";
    for (const std::string& setting : changed_settings(board.settings(), board.kit().controller)) {
        lines += "set " + setting + "\n";
    }
    if (hardware.seed() != 0) {
        lines += "seed " + std::to_string(hardware.seed()) + "\n";
    }
    lines += "blank\n" + memory + "\n";
    for (const Fault& fault : hardware.faults()) {
        lines += input_lines(fault);
    }
    return lines;
}

std::string input_lines(const Input& input) {
    return std::visit(InputSpelling{}, input);
}

std::string screen_lines(const Board& board, int index, ScenarioOutput* output) {
    const Bitmap pixels = board.screen(index).pixels;
    std::string lines = "screen " + std::to_string(index + 1);
    if (pixels == Bitmap(pixels.resolution())) {
        return lines + " is light\n";
    }
    if (output != nullptr) {
        return lines + " matches " + output->picture_file(pixels) + "\n";
    }
    lines += " is\n";
    for (const std::string& row : pixels.text_rows()) {
        lines += "    " + row + "\n";
    }
    return lines + "end\n";
}

std::string backlight_line(const Board& board, int index) {
    return fmt::format("backlight {} {}\n", index + 1,
                       format_colour(board.screen(index).backlight));
}

std::string panel_lines(const Board& board, ScenarioOutput* output) {
    std::string lines;
    for (int index = 0; index < board.switch_count(); ++index) {
        lines += screen_lines(board, index, output) + backlight_line(board, index);
        lines += fmt::format("{} {} {}\n", board.spec().level_name, index + 1,
                             board.screen(index).level);
    }
    if (board.spec().has_buzzer) {
        lines += board.buzzing() ? "buzzer on\n" : "buzzer off\n";
    }
    return lines;
}

std::string quote(std::string_view text) {
    std::string quoted = "\"";
    for (const Byte byte : bytes_of(text)) {
        const bool plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
        quoted += plain ? std::string(1, static_cast<char>(byte)) : "\\x" + hex_number(byte, 2);
    }
    return quoted + '"';
}

std::string format_colour(const Colour& colour) {
    for (const auto& [word, named] : colour_words) {
        if (named == colour) {
            return std::string(word);
        }
    }
    return fmt::format("{:.3g} {:.3g} {:.3g}", colour.red, colour.green, colour.blue);
}

}  // namespace vkit::recording
