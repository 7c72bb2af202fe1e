#pragma once

#include <functional>

#include "scenario/runner.hpp"

namespace vkit::scenario {

class PhysicalKit;

struct SuiteOptions {
    bool update = false;
    std::filesystem::path pictures = failure_pictures;
    /// Parts for other controllers are left out.
    std::optional<Controller> controller;
};

/// The scenarios of one `vkit test`.
class Suite {
public:
    /// Reads every file and all that it names. A folder stands for the .vks files in and below it.
    Suite(const std::vector<std::filesystem::path>& paths, SuiteOptions options);
    Suite(const Suite&) = delete;
    Suite& operator=(const Suite&) = delete;

    /// The files that could not be read. While there are any, nothing should run.
    const std::vector<Outcome>& errors() const { return errors_; }

    /// Runs each part, in virtual time unless there is a `physical` kit, and tells `report` of each
    /// outcome as it comes.
    std::vector<Outcome> run(const std::function<void(const Outcome&)>& report,
                             PhysicalKit* physical = nullptr);

private:
    struct Entry {
        /// Without a plan, the outcome is already known.
        std::optional<Plan> plan;
        Outcome outcome;
    };

    void add_folder(const std::filesystem::path& folder);
    void add_file(const std::filesystem::path& file);
    Outcome run_entry(const Entry& entry, PhysicalKit* physical);

    SuiteOptions options_;
    References references_;
    Planner planner_;
    std::vector<Entry> entries_;
    std::vector<Outcome> errors_;
};

}  // namespace vkit::scenario
