#include "project/workbook/row_reader.hpp"

#include <fmt/core.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "core/collect.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

/// Each character is sent as one byte, so U+00AA is the AA of the erase command.
WireCell wire_cell(const SheetCell& source) {
    WireCell cell{.source = &source, .flaw = source.flaw};
    const auto narrow = [&](std::string_view text) {
        std::string bytes;
        for (auto next = text.begin(); next != text.end();) {
            const auto start = next;
            const char32_t character = utf8::next(next, text.end());
            if (character > 0xFF && cell.flaw.empty()) {
                cell.flaw = fmt::format("'{}' is not a character that one byte can carry",
                                        std::string_view(start, next));
            }
            bytes += character > 0xFF ? '?' : static_cast<char>(character);
        }
        return bytes;
    };
    const std::string_view whole = source.text;
    const std::string_view bare = without_blanks(whole);
    const std::size_t start = bare.empty() ? 0 : whole.find(bare);
    cell.before = narrow(whole.substr(0, start));
    cell.text = narrow(bare);
    cell.after = narrow(whole.substr(start + bare.size()));
    return cell;
}

/// '#' is a command, but takes nothing after it: what goes on is someone's comment.
bool opens_command(const WireCell& cell) {
    return cell.flaw.empty() && protocol::starts_command(bytes_of(cell.text).front()) &&
           (cell.text == "#" || !cell.text.starts_with('#'));
}

}  // namespace

RowReading read_row(const ControllerSpec& controller, std::span<const SheetCell> cells) {
    const auto all = collect<WireCell>(cells, wire_cell);
    RowReading row;
    for (WireCells rest = all; !rest.empty() && row.errors.empty();) {
        const WireCell& first = rest.front();
        if (first.text.empty()) {
            rest = rest.subspan(1);
            continue;
        }
        CommandScan scan(controller, rest);
        if (!row.commands.empty() && scan.is_a_note()) {
            row.left_over = {first.source->column,
                             first.quoted() +
                                 " comes after the row's last whole command, so "
                                 "the row is sent only up to here; start a comment with ;"};
            break;
        }
        if (!opens_command(first)) {
            row.errors = {explain_no_command(rest)};
            break;
        }
        row.errors = find_faults(scan, rest);
        row.is_foreign = row.commands.empty() && scan.is_foreign();
        row.has_short_list = row.has_short_list || scan.has_short_list();
        std::ranges::move(scan.commands, std::back_inserter(row.commands));
        rest = rest.subspan(scan.count);
    }
    return row;
}

}  // namespace vkit
