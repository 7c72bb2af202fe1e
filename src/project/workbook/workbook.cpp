#include "project/workbook/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/names.hpp"
#include "project/workbook/command_rows.hpp"
#include "project/workbook/row_reader.hpp"

namespace vkit {
namespace {

constexpr std::size_t max_commands = 20'000;
constexpr std::size_t max_row_size = 4096;

void check_size(std::span<const SheetRow> rows, const std::string& name, Loading& loading) {
    if (rows.empty()) {
        loading.fail(name, "the workbook has no commands");
    }
    if (rows.size() > max_commands) {
        throw InputError(fmt::format("{}: the workbook has {} commands, and the limit is {}", name,
                                     rows.size(), max_commands));
    }
    for (const SheetRow& row : rows) {
        std::size_t size = 0;
        for (const SheetCell& cell : row.cells) {
            size += cell.text.size();
        }
        if (size > max_row_size) {
            loading.fail(
                row_origin(name, row),
                fmt::format("the row has {} characters, and the limit is {}", size, max_row_size));
        }
    }
}

/// How many rows do not suit a controller, by how badly.
struct Mismatch {
    int foreign = 0;
    /// With an error, or only for a controller that was set up for them.
    int unfit = 0;
    int with_leftovers = 0;

    auto operator<=>(const Mismatch&) const = default;
};

struct Candidate {
    const ControllerSpec* controller;
    Mismatch mismatch;
    /// Of the rows, until they have too many commands.
    std::vector<RowReading> readings;
};

/// The controller that the rows suit best. Among equals it is the first.
Candidate best_controller(std::span<const SheetRow> rows) {
    std::optional<Candidate> best;
    for (const ControllerSpec& controller : all_controllers()) {
        if (!controller.has_firmware || (best && best->mismatch == Mismatch{})) {
            continue;
        }
        Candidate next{&controller};
        Mismatch& mismatch = next.mismatch;
        std::size_t commands = 0;
        for (auto row = rows.begin(); row != rows.end() && commands <= max_commands; ++row) {
            const RowReading& reading =
                next.readings.emplace_back(read_row(controller, row->cells));
            commands += reading.commands.size();
            mismatch.foreign += reading.is_foreign ? 1 : 0;
            mismatch.unfit += !reading.errors.empty() || reading.has_short_list ? 1 : 0;
            mismatch.with_leftovers += reading.left_over ? 1 : 0;
        }
        if (!best || mismatch < best->mismatch) {
            best = std::move(next);
        }
    }
    return std::move(best).value();
}

/// Why a row is none of the chosen controller's, with advice only where it is sure to work.
std::string explain_foreign(const SheetRow& row, const std::string& cause,
                            const ControllerSpec& chosen) {
    const std::string refusal = fmt::format("on the {}, {}", chosen.name(), cause);
    for (const ControllerSpec& other : all_controllers()) {
        if (other.has_firmware && read_row(other, row.cells).errors.empty()) {
            return fmt::format("the row is written for the {}; {}", other.name(), refusal);
        }
    }
    return "the row fits no kit of vkit's; " + refusal;
}

/// For the address map: each address that is written, with the first row that does so.
void place_address(const ScannedCommand& command, int row, std::set<int>& placed,
                   Loading& loading) {
    const auto write = loading.dialect().slot_written(*command.spec, command.arguments);
    if (write && write->whole && write->slot.address != 0 &&
        placed.insert(write->slot.address).second) {
        loading.project.placements.push_back(
            {write->slot.address, write->slot.address, "", fmt::format("row {}", row)});
    }
}

void add_commands(const SheetRow& row, RowReading reading, const std::string& name,
                  std::set<int>& placed, Loading& loading) {
    const std::string origin = row_origin(name, row);
    for (ScannedCommand& command : reading.commands) {
        place_address(command, row.number, placed, loading);
        const bool later = command.column != reading.commands.front().column;
        loading.send(std::move(command.bytes),
                     later ? cell_origin(origin, command.column, row.number) : origin);
    }
    if (loading.project.commands.size() > max_commands) {
        throw InputError(
            fmt::format("{}: the workbook is over the limit of {} commands", origin, max_commands));
    }
    if (reading.left_over) {
        loading.warn(cell_origin(name, reading.left_over->column, row.number),
                     std::move(reading.left_over->text));
    }
}

/// The first row for another controller ends the reading: advice on the rest would mislead.
/// `known` are readings of the first rows, which need not be made again.
void add_rows(std::span<const SheetRow> rows, std::vector<RowReading> known,
              const std::string& name, Loading& loading) {
    const ControllerSpec& controller = loading.spec();
    std::optional<Candidate> best;
    std::set<int> placed;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const SheetRow& row = rows[i];
        RowReading reading =
            i < known.size() ? std::move(known[i]) : read_row(controller, row.cells);
        if (reading.errors.empty()) {
            add_commands(row, std::move(reading), name, placed, loading);
            continue;
        }
        const CellRemark& first = reading.errors.front();
        const std::string origin = cell_origin(row_origin(name, row), first.column, row.number);
        if (!best) {
            best = best_controller(rows);
        }
        if (best->mismatch.unfit == 0) {
            loading.fail(origin,
                         fmt::format("the row is not for the {}; the workbook loads with --kit {}",
                                     controller.name(), best->controller->name()));
        }
        if (reading.is_foreign) {
            loading.fail(origin, explain_foreign(row, first.text, controller));
        }
        for (CellRemark& error : reading.errors) {
            loading.error(cell_origin(name, error.column, row.number), std::move(error.text));
        }
    }
}

}  // namespace

bool has_workbook_extension(const std::filesystem::path& path) {
    const std::string extension = lower_case(path.extension().string());
    return extension == ".xlsx" || extension == ".xlsm" || extension == ".csv" ||
           extension == ".tsv";
}

bool is_spreadsheet(ProjectFiles& files, const std::filesystem::path& path) {
    const std::string extension = lower_case(path.extension().string());
    return has_workbook_extension(path) || extension.starts_with(".xl") ||
           extension.ends_with("ods") || looks_like_workbook(files.read(path, max_text_file_size));
}

void load_workbook(Loading& loading, const std::filesystem::path& path) {
    const std::string name = path.string();
    const std::vector<SheetRow> rows = read_command_rows(loading, path);
    check_size(rows, name, loading);
    const Kit* given = loading.options.kit;
    Candidate chosen = given != nullptr ? Candidate{&given->spec()} : best_controller(rows);
    loading.choose_kit(nullptr, chosen.controller->id, name);
    loading.project.verbatim = true;
    add_rows(rows, std::move(chosen.readings), name, loading);
}

}  // namespace vkit
