#include "cli/reading_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/names.hpp"

namespace vkit {
namespace {

using Result = ReadingRow::Result;
using ReadingCells = std::array<std::string, 5>;

std::string result_text(const ReadingRow& row) {
    // In the order of Result.
    constexpr std::array words{"not run", "left to --set", "not tried", "pass", "fail"};
    return words[static_cast<int>(row.result)] + (row.cause.empty() ? "" : " (" + row.cause + ")");
}

ReadingCells cells_of(const ReadingRow& row) {
    const std::string kits =
        join(std::vector<std::string>(row.tried_on.begin(), row.tried_on.end()), ",");
    if (row.reading == nullptr) {
        return {"defaults", result_text(row), kits};
    }
    return {row.setting, result_text(row), kits, std::string(row.reading->ruling),
            "conformance/" + row.reading->scenario};
}

std::string in_columns(const std::vector<ReadingCells>& lines) {
    std::array<std::size_t, ReadingCells().size()> widths{};
    for (const ReadingCells& cells : lines) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            widths[i] = std::max(widths[i], cells[i].size());
        }
    }
    std::string text;
    for (const ReadingCells& cells : lines) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            text += fmt::format("{:<{}}", cells[i], widths[i] + 2);
        }
        text.replace(text.find_last_not_of(' ') + 1, std::string::npos, "\n");
    }
    return text;
}

std::string conclusions(const std::vector<ReadingRow>& rows, Controller controller) {
    const auto count = [&](Result result) {
        return std::ranges::count(rows, result, &ReadingRow::result);
    };
    const ReadingRow& defaults = rows.front();
    std::string text;
    if (defaults.result == Result::failed) {
        text += "The command fails with the defaults, so another failure proves nothing.\n";
    } else if (count(Result::failed) > 0) {
        text += fmt::format(
            "The command fails under {} of the {} other readings. To see one again, use --set.\n",
            count(Result::failed), rows.size() - 1);
    } else if (rows.size() == 1) {
        text += fmt::format("The {} has no other readings.\n", name_of(controller));
    } else if (count(Result::not_tried) + count(Result::not_run) == 0) {
        text +=
            fmt::format("The command passes with the defaults and {} other readings of the {}.\n",
                        count(Result::passed) - 1, name_of(controller));
    }
    if (count(Result::not_tried) > 0) {
        text +=
            "Not tried: the command used no kit with that reading. A kit that it starts itself\n"
            "must have the setting, leave it unset, and inherit the variables VKIT_READING*.\n";
    }
    for (const std::string& other : defaults.tried_on) {
        if (other != name_of(controller)) {
            text += fmt::format(
                "The command uses a {0}. For that kit's readings, give --kit {0}.\n", other);
        }
    }
    return text;
}

}  // namespace

std::string reading_table(const std::vector<ReadingRow>& rows, Controller controller) {
    std::vector<ReadingCells> lines{{"setting", "result", "tried on", "ruling", "settled by"}};
    std::ranges::transform(rows, std::back_inserter(lines), cells_of);
    return "\n" + in_columns(lines) + "\n" + conclusions(rows, controller);
}

}  // namespace vkit
