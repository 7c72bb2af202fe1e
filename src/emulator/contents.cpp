#include "emulator/contents.hpp"

#include <algorithm>

#include "project/sources.hpp"
#include "project/validate.hpp"

namespace vkit {
namespace {

Settings chosen_settings(const KitChoice& choice, Controller controller) {
    std::vector<std::string> wishes = choice.previous_settings;
    wishes.push_back(choice.reading);
    return make_settings(controller, choice.settings, wishes);
}

const Kit& kit_without_project(const KitChoice& choice) {
    const Kit* kit = choice.kit != nullptr ? choice.kit : choice.previous_kit;
    return kit != nullptr ? *kit : default_kit();
}

Project chosen_project(const KitChoice& choice, const Bytes* edited_toml) {
    if (choice.sources.empty()) {
        return load_demo(kit_without_project(choice));
    }
    LoadOptions options{.kit = choice.kit,
                        .image = choice.image,
                        .command_line = choice.command_line,
                        .edited_toml = edited_toml};
    Project project = load_sources(choice.sources, options);
    const Kit* previous = choice.previous_kit;
    if (project.kit_is_guess && previous != nullptr && previous != project.kit &&
        previous->spec().has_firmware &&
        previous->spec().resolution() == project.kit->spec().resolution()) {
        options.kit = previous;
        return load_sources(choice.sources, options);
    }
    return project;
}

}  // namespace

Contents load_contents(const KitChoice& choice, const Bytes* edited_toml) {
    if (choice.blank && !choice.sources.empty()) {
        throw InputError("a kit cannot both start blank and hold a project; leave out one of them");
    }
    if (choice.blank) {
        const Kit& kit = kit_without_project(choice);
        return {choice, Board(kit, chosen_settings(choice, kit.controller))};
    }

    const Project project = chosen_project(choice, edited_toml);
    const Settings settings = chosen_settings(choice, project.kit->controller);
    ValidatedProject admitted = validate(project, settings);
    Contents contents{choice, Board(*project.kit, settings, std::move(admitted.storage))};
    for (const Placement& placement : project.placements) {
        for (int address = placement.first; address <= placement.last; ++address) {
            contents.screen_names[address] = placement.name;
        }
    }
    if (!choice.sources.empty()) {
        contents.sources = project.sources;
        contents.toml = choice.sources.size() == 1 ? project.toml : nullptr;
        contents.remarks = std::move(admitted.remarks);
    }
    return contents;
}

}  // namespace vkit
