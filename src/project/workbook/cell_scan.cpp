#include "project/workbook/cell_scan.hpp"

namespace vkit {

CellScan::CellScan(const ControllerSpec& controller, WireCells cells)
    : scanner(controller), controller_(&controller) {
    for (; count < cells.size() && end == End::cut_short; ++count) {
        // A mistyped entry is as long as the others; a note or the next command is not.
        if (scanner.has_short_list() && cells[count].flaw.empty() && !cells[count].is_hex() &&
            cells[count].text.size() != cells[count - 1].text.size()) {
            break;
        }
        end = take(cells[count]);
    }
    if (end == End::cut_short && scanner.has_short_list()) {
        commands.push_back(scanner.command());
        end = End::whole;
    }
}

bool CellScan::is_foreign() const {
    constexpr std::size_t opening = 3;
    const std::size_t taken = scanner.wire().size();
    return end == End::refused &&
           (last_field == nullptr
                ? taken == 1
                : last_field->kind == Field::Kind::selector ||
                      (last_field == scanner.spec().fields.data() && taken <= opening));
}

bool CellScan::is_a_note() const {
    const std::size_t taken = (commands.empty() ? scanner.wire() : commands.front().bytes).size();
    return end == End::refused ? taken <= 2 || count == 1 : end != End::whole && taken <= 1;
}

CellScan::End CellScan::take(const WireCell& cell) {
    if (!cell.flaw.empty()) {
        return End::flawed;
    }
    const std::string text = (scanner.in_text() ? cell.before : "") + cell.text + cell.after;
    const std::size_t size = text.size() - cell.after.size();
    for (std::size_t at = 0; at < size || (at < text.size() && scanner.in_text()); ++at) {
        last_field = scanner.field();
        const auto progress = scanner.take(static_cast<Byte>(text[at]));
        if (progress == CommandScanner::Progress::refused) {
            return commands.empty() ? End::refused : End::inside_cell;
        }
        if (progress == CommandScanner::Progress::complete) {
            commands.push_back(scanner.command());
            if (at + 1 >= size || count > 0) {
                return at + 1 >= size ? End::whole : End::inside_cell;
            }
            scanner = CommandScanner(*controller_);
        }
    }
    return commands.empty() ? End::cut_short : End::inside_cell;
}

}  // namespace vkit
