// What --every-reading found, as the user reads it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "controllers/settings.hpp"

namespace vkit {

struct ReadingRow {
    enum class Result {
        not_run,
        /// The user's --set has decided this point.
        chosen,
        /// The command succeeded, but used no kit that had the reading.
        not_tried,
        passed,
        failed,
    };

    /// "name=value". Empty, with no `reading`, for the defaults.
    std::string setting;
    const Reading* reading = nullptr;
    Result result = Result::not_run;
    /// Why it failed: "status 3".
    std::string cause;
    /// The controllers that were used with it.
    std::set<std::string> tried_on;
};

/// The table, and what follows from it. The first row is that of the defaults.
std::string reading_table(const std::vector<ReadingRow>& rows, Controller controller);

}  // namespace vkit
