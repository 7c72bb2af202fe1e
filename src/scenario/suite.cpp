#include "scenario/suite.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "os/wall_clock.hpp"
#include "scenario/parser.hpp"
#include "scenario/physical_kit.hpp"
#include "scenario/virtual_target.hpp"

namespace vkit::scenario {

Suite::Suite(const std::vector<std::filesystem::path>& paths, SuiteOptions options)
    : options_(std::move(options)), references_(options_.update), planner_(references_) {
    for (const std::filesystem::path& path : paths) {
        std::error_code reported_by_the_read;
        if (std::filesystem::is_directory(path, reported_by_the_read)) {
            add_folder(path);
        } else {
            add_file(path);
        }
    }
}

void Suite::add_folder(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    try {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            // Editors' lock files and macOS's resource forks are hidden, and end in .vks too.
            if (lower_case(entry.path().extension().string()) == ".vks" && !entry.is_directory() &&
                !entry.path().filename().string().starts_with('.')) {
                files.push_back(entry.path());
            }
        }
    } catch (const std::filesystem::filesystem_error& error) {
        errors_.push_back({.status = Outcome::Status::error,
                           .file = folder,
                           .message = folder.string() + ": " + error.code().message()});
        return;
    }
    if (files.empty()) {
        entries_.push_back({.outcome{.status = Outcome::Status::failed,
                                     .file = folder,
                                     .message = folder.string() + ": there is no scenario (.vks) "
                                                                  "in this folder"}});
    }
    std::ranges::sort(files);
    for (const std::filesystem::path& file : files) {
        add_file(file);
    }
}

void Suite::add_file(const std::filesystem::path& file) {
    try {
        std::vector<Plan> plans = planner_.plan(load_scenario(file));
        const bool several = plans.front().part.line != plans.back().part.line;
        for (Plan& plan : plans) {
            Outcome outcome{.file = file,
                            .part_line = several ? plan.part.line : 0,
                            .kit = std::string(plan.kit->name)};
            if (std::ranges::none_of(plan.part.steps, &Step::is_check)) {
                outcome.status = Outcome::Status::failed;
                outcome.message = no_check_complaint(plan.part);
                entries_.push_back({.outcome = std::move(outcome)});
            } else if (options_.controller.value_or(plan.kit->controller) == plan.kit->controller) {
                entries_.push_back({std::move(plan), std::move(outcome)});
            }
        }
    } catch (const InputError& error) {
        errors_.push_back(
            {.status = Outcome::Status::error, .file = file, .message = error.what()});
    }
}

std::vector<Outcome> Suite::run(const std::function<void(const Outcome&)>& report,
                                PhysicalKit* physical) {
    std::vector<Outcome> outcomes;
    for (const Entry& entry : entries_) {
        if (physical == nullptr || !entry.plan ||
            entry.plan->kit->controller == physical->controller()) {
            report(outcomes.emplace_back(run_entry(entry, physical)));
        }
    }
    return outcomes;
}

Outcome Suite::run_entry(const Entry& entry, PhysicalKit* physical) {
    if (!entry.plan) {
        return entry.outcome;
    }
    const auto start = WallClock::now();
    const RunContext context{&references_, options_.pictures};
    Outcome outcome;
    if (physical != nullptr) {
        outcome = physical->run(*entry.plan, context);
    } else {
        VirtualTarget target(entry.plan->make_hardware());
        outcome = run_plan(*entry.plan, target, context);
    }
    outcome.file = entry.outcome.file;
    outcome.part_line = entry.outcome.part_line;
    outcome.kit = entry.outcome.kit;
    outcome.wall_time = WallClock::now() - start;
    return outcome;
}

}  // namespace vkit::scenario
