#include "project/workbook/cell_fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/strings.hpp"
#include "project/workbook/command_scanner.hpp"

namespace vkit {
namespace {

/// A field that may take any number of cells. It is always a command's last.
bool is_run(const Field& field) {
    return !field.is_number();
}

/// The characters of a selector.
std::string selector_text(const Field& field) {
    return field.is_raw() ? std::string(1, static_cast<char>(field.min))
                          : hex_number(static_cast<std::uint64_t>(field.min), 2 * field.size);
}

/// Fits cells to the fields of one command, from left to right.
class Fitter {
public:
    Fitter(const CommandSpec& command, std::span<const WireCell> cells)
        : fields_(command.fields), cells_(cells) {}

    CellFit fit() {
        bool fits = take_opening(std::string_view(cells_.front().text).substr(1));
        while (fits && !fields_.empty() && !is_run(fields_.front())) {
            fits = take_field();
        }
        fit_.found = fits && (fields_.empty() || fields_.front().is_raw() || take_hex_run());
        return fit_;
    }

private:
    /// A cell that starts with the opcode or a selector often goes on with further fields.
    bool take_opening(std::string_view rest) {
        ++fit_.count;
        for (; !rest.empty() && !fields_.empty(); fields_ = fields_.subspan(1)) {
            const Field& field = fields_.front();
            if (is_run(field)) {
                run_taken_ = rest.size();
                return true;
            }
            if (rest.size() < width_of(field) ||
                (field.is_selector() && !rest.starts_with(selector_text(field)))) {
                return false;
            }
            rest.remove_prefix(width_of(field));
        }
        return rest.empty();
    }

    bool take_field() {
        if (fit_.count == cells_.size()) {
            return false;
        }
        const WireCell& cell = cells_[fit_.count];
        const Field& field = fields_.front();
        if (field.is_selector() && cell.text.size() >= width_of(field)) {
            return take_opening(cell.text);
        }
        const bool suits = field.is_selector()
                               ? !field.is_raw() && whole_number(cell.text, 16) == field.min
                               : cell.is_hex();
        if (suits) {
            judge(cell, field, width_of(field));
            ++fit_.count;
            fields_ = fields_.subspan(1);
        }
        return suits;
    }

    /// A run has a byte or a row of pixels in each cell, so the odd one out is the misfit.
    bool take_hex_run() {
        const Field& field = fields_.front();
        const std::size_t first = fit_.count;
        std::map<std::size_t, std::size_t> tally;
        for (; run_taken_ < width_of(field) && is_hex_at(fit_.count); ++fit_.count) {
            const std::size_t size = cells_[fit_.count].text.size();
            run_taken_ += size;
            // A cell of one digit is a byte that has lost its zero.
            ++tally[std::max<std::size_t>(size, 2)];
        }
        const auto run = cells_.subspan(first, fit_.count - first);
        const auto usual = std::ranges::max_element(tally, {}, [](auto it) { return it.second; });
        const bool adds_up = run_taken_ == width_of(field) && !is_hex_at(fit_.count);
        const bool may_be_short =
            field.kind == Field::Kind::per_switch && run_taken_ < width_of(field);
        if (usual != tally.end() && usual->first % 2 == 0 && 2 * usual->second > run.size()) {
            for (const WireCell& cell : run) {
                const bool odd = cell.text.size() % 2 == 1;
                if (odd || !(adds_up || may_be_short)) {
                    judge(cell, field, usual->first);
                }
            }
            // A long cell pushes the last ones out of the command.
            fit_.count = std::max(fit_.count, first + width_of(field) / usual->first);
        }
        return run_taken_ > 0;
    }

    bool is_hex_at(std::size_t index) const {
        return index < cells_.size() && cells_[index].is_hex();
    }

    void judge(const WireCell& cell, const Field& field, std::size_t width) {
        if (cell.text.size() == width) {
            return;
        }
        const bool lost_zeros = cell.source->is_number && cell.text.size() < width;
        fit_.only_lost_zeros = fit_.only_lost_zeros && lost_zeros;
        fit_.misfits.push_back(
            {cell.source->column,
             lost_zeros
                 ? fmt::format("the number {0} has lost its leading zeros; format the cell as "
                               "text, and type all {1} digits: {0:0>{1}}",
                               cell.text, width)
                 : fmt::format("'{:.20}' has {}, but {}{} takes {}", cell.text,
                               counted(cell.text.size(), "digit"),
                               is_run(field) ? "each cell of the " : "the field for ", field.name,
                               width)});
    }

    std::span<const Field> fields_;
    std::span<const WireCell> cells_;
    CellFit fit_;
    std::size_t run_taken_ = 0;
};

/// Whether a field, or a byte of a run, starts or ends `offset` characters into the command.
bool is_boundary(const CommandSpec& command, std::size_t offset) {
    std::size_t start = 1;
    for (const Field& field : command.fields) {
        if (offset > start && is_run(field)) {
            return field.is_raw() || (offset - start) % 2 == 0;
        }
        if (offset > start && offset < start + width_of(field)) {
            return false;
        }
        start += width_of(field);
    }
    return true;
}

}  // namespace

bool WireCell::is_hex() const {
    return flaw.empty() && !text.empty() &&
           std::ranges::all_of(bytes_of(text), [](Byte it) { return hex_value(it).has_value(); });
}

CellFit fit_cells(const ControllerSpec& controller, std::span<const WireCell> cells) {
    CellFit best;
    for (const CommandSpec& command : controller.commands) {
        if (command.opcode == bytes_of(cells.front().text).front()) {
            CellFit fit = Fitter(command, cells).fit();
            if (fit.found && (!best.found || fit.misfits.size() < best.misfits.size())) {
                best = std::move(fit);
            }
        }
    }
    return best;
}

const WireCell* first_straddling(const CommandSpec& command, std::span<const WireCell> cells) {
    std::size_t start = 0;
    for (const WireCell& cell : cells) {
        const std::size_t end = start + cell.text.size();
        if (!is_boundary(command, start) || !is_boundary(command, end)) {
            for (std::size_t inside = start + 1; inside < end; ++inside) {
                if (is_boundary(command, inside)) {
                    return &cell;
                }
            }
        }
        start = end;
    }
    return nullptr;
}

}  // namespace vkit
