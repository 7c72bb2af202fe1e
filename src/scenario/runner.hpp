#pragma once

#include <functional>

#include "scenario/plan.hpp"
#include "scenario/target.hpp"

namespace vkit::scenario {

/// What became of one part, or of a file that has none to run.
struct Outcome {
    /// An error is a file that could not be read.
    enum class Status { passed, failed, skipped, error };

    Status status{};
    std::filesystem::path file;
    /// Where the part starts, or 0 if it is the file's only one.
    int part_line = 0;
    /// Empty for a whole file.
    std::string kit;
    /// Why it did not pass, in one line. A failure's starts with the file and line.
    std::string message;
    /// More lines about a failure.
    std::string details;
    /// Of the failed step, in the scenario's own file.
    int line = 0;
    std::int64_t checks_passed = 0;
    std::int64_t checks_skipped = 0;
    /// The reference images that were written.
    std::vector<std::filesystem::path> updated;
    Duration wall_time{};

    /// "menu.vks (s02g1)", or "menu.vks:12 (s02g1)" for one part of several.
    std::string name() const;
};

struct RunContext {
    References* references = nullptr;
    /// The folder for pictures of failed screen checks.
    std::filesystem::path pictures;
    /// If set, it is called before each step.
    std::function<void(const Step&)> on_step;
};

/// For a part that would pass whatever the kit did.
inline std::string no_check_complaint(const Part& part) {
    return part.describe() + ": there is no check, such as expect, silence or screen";
}

/// Runs the steps up to the first that fails. `target` has just had its power applied.
Outcome run_plan(const Plan& plan, Target& target, const RunContext& context);

}  // namespace vkit::scenario
