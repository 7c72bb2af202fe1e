#include "scenario/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/sources.hpp"
#include "project/validate.hpp"

namespace vkit::scenario {
namespace {

void check_rows_fit(const step::ShowsRows& shows, Resolution resolution) {
    const std::pair glass{width_of(resolution), height_of(resolution)};
    const auto width = std::ssize(shows.rows.front());
    const auto height = std::ssize(shows.rows);
    if (!shows.corner && (width != glass.first || height != glass.second)) {
        throw InputError(
            fmt::format("the rows make {}x{} pixels, but the screen has {}x{}; check a "
                        "patch with screen N at X Y is",
                        width, height, glass.first, glass.second));
    }
    const auto [x, y] = shows.corner.value_or(std::pair{0, 0});
    if (x + width > glass.first || y + height > glass.second) {
        throw InputError(fmt::format("column {}, row {} lies outside the {}x{} screen",
                                     x + width - 1, y + height - 1, glass.first, glass.second));
    }
}

void patch_memory(std::vector<Memory>& storage, const MemoryPatch& patch) {
    if (patch.unit >= std::ssize(storage)) {
        throw InputError(fmt::format("there is no unit {}", patch.unit + 1));
    }
    Memory& memory = storage[patch.unit];
    if (patch.offset + patch.bytes.size() > memory.size()) {
        throw InputError(
            fmt::format("the bytes go past the end of the memory, at {:X}", memory.size()));
    }
    memory.write(patch.offset, patch.bytes);
}

template <class What>
void check_step(const What& what, const FaultyBoard& hardware, References& references) {
    [[maybe_unused]] const ControllerSpec& spec = hardware.board().spec();
    if constexpr (std::derived_from<What, step::OfSwitch>) {
        hardware.check(input::Touch{what.index});
    }
    if constexpr (step::GivesInput<What> && !std::same_as<What, input::Send>) {
        hardware.check(what);
    } else if constexpr (std::same_as<What, step::ShowsFile>) {
        references.load(what.path, spec.resolution());
    } else if constexpr (std::same_as<What, step::ShowsRows>) {
        check_rows_fit(what, spec.resolution());
    } else if constexpr (std::same_as<What, step::HasLevel>) {
        if (what.name != spec.level_name) {
            throw InputError(
                fmt::format("the {} has {}, not {}", spec.name(), spec.level_name, what.name));
        }
    } else if constexpr (std::same_as<What, step::Buzzes>) {
        if (!spec.has_buzzer) {
            const auto owner = std::ranges::find_if(all_controllers(), &ControllerSpec::has_buzzer);
            throw InputError(fmt::format("only the {} has a buzzer", owner->name()));
        }
    }
}

}  // namespace

std::vector<Plan> Planner::plan(std::vector<Part> parts) {
    std::vector<Plan> plans;
    plans.reserve(parts.size());
    for (Part& part : parts) {
        Plan& plan = plans.emplace_back(Plan{std::move(part)});
        try {
            complete(plan);
        } catch (const InputError& error) {
            throw InputError(plan.part.describe(where_) + ": " + error.what());
        }
    }
    return plans;
}

void Planner::complete(Plan& plan) {
    choose_kit(plan);
    choose_settings(plan);
    fill_memory(plan);
    const FaultyBoard hardware = plan.make_hardware();
    for (const Step& step : plan.part.steps) {
        where_ = step.where;
        std::visit([&](const auto& what) { check_step(what, hardware, *references_); }, step.what);
    }
}

void Planner::choose_kit(Plan& plan) {
    const Part& part = plan.part;
    plan.kit = part.kit != nullptr ? part.kit : &default_kit();
    if (!part.project) {
        return;
    }
    where_ = part.project->where;
    auto& project = projects_[{part.project->value, part.kit}];
    if (!project) {
        project = std::make_shared<Project>(load_sources(part.project->value, {.kit = part.kit}));
    }
    plan.project = project;
    plan.kit = part.kit != nullptr ? part.kit : project->kit;
}

void Planner::choose_settings(Plan& plan) {
    const Controller controller = plan.kit->controller;
    // One line at a time first, so that an error names its line.
    std::vector<std::string> asked;
    for (const auto& [where, assignment] : plan.part.settings) {
        where_ = where;
        apply_setting(plan.settings, controller, asked.emplace_back(assignment));
    }
    for (const auto& [where, assignment] : plan.part.settings) {
        where_ = where;
        check_firmware_has(plan.settings, controller, assignment);
    }
    if (plan.part.version < 3) {
        plan.settings = make_settings(controller, asked, {"report-address=raw"});
    }
}

void Planner::fill_memory(Plan& plan) {
    const Part& part = plan.part;
    where_ = part.project ? part.project->where : Location{0, part.line};
    if (part.blank) {
        plan.storage = Board(*plan.kit, plan.settings).all_storage();
    } else {
        std::vector<Memory>& storage = preloaded_[{
            plan.project.get(), plan.kit, changed_settings(plan.settings, plan.kit->controller)}];
        if (storage.empty()) {
            storage = validate(plan.project ? *plan.project : load_demo(*plan.kit), plan.settings)
                          .storage;
        }
        plan.storage = storage;
    }
    for (const auto& [where, patch] : part.memory) {
        where_ = where;
        patch_memory(plan.storage, patch);
    }
}

}  // namespace vkit::scenario
