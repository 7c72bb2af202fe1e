#include "project/loading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/compile/compiler.hpp"

namespace vkit {
namespace {

/// For a bare switch, the kit that hands such a switch its pictures and colour codes unchanged.
const Kit* kit_that_shows(const Kit* kit) {
    if (kit == nullptr || kit->spec().has_firmware) {
        return kit;
    }
    const auto shows_it = [&](const ControllerSpec& spec) {
        return spec.has_firmware && spec.resolution() == kit->spec().resolution();
    };
    return &std::ranges::find_if(all_controllers(), shows_it)->kits.front();
}

}  // namespace

void Loading::choose_kit(const Kit* named, Controller guess, const std::string& origin) {
    const Kit* given = for_firmware ? kit_that_shows(options.kit) : options.kit;
    if (for_firmware || given != nullptr) {
        named = kit_that_shows(named);
    }
    if (named != nullptr && given != nullptr && named->controller != given->controller) {
        fail(origin, fmt::format("the project is for the {}, not the {}",
                                 name_of(named->controller), name_of(given->controller)));
    }
    project.kit_is_guess = named == nullptr && given == nullptr;
    project.kit = given != nullptr ? given : &default_kit(guess);
    // A controller's name alone does not take back the project's part number.
    if (named != nullptr && project.kit == &default_kit(controller())) {
        project.kit = named;
    }
    if (!spec().has_firmware) {
        fail(origin, fmt::format("the bare switch has no memory to hold a project; 'vkit export' "
                                 "writes its pictures for firmware, and --kit {} shows them",
                                 kit_that_shows(project.kit)->name));
    }
}

const Vocabulary& Loading::vocabulary() const {
    return compiler_of(controller()).vocabulary();
}

void Loading::note(std::string origin, std::string text, Offer offer) {
    project.remarks.push_back({Remark::Level::note, std::move(origin), std::move(text), offer});
}

void Loading::warn(std::string origin, std::string text) {
    project.remarks.push_back({Remark::Level::warning, std::move(origin), std::move(text)});
}

void Loading::error(std::string origin, std::string text, Offer offer) {
    constexpr int most_errors = 50;
    project.remarks.push_back({Remark::Level::error, std::move(origin), std::move(text), offer});
    if (++errors_ == most_errors) {
        project.remarks.push_back(
            {Remark::Level::error, "", fmt::format("stopped after {} errors", most_errors)});
        stop_on_errors();
    }
}

void Loading::fail(std::string origin, std::string text) {
    error(std::move(origin), std::move(text));
    throw ProjectError(project.remarks, files.sources());
}

void Loading::stop_on_errors() const {
    if (errors_ > 0) {
        throw ProjectError(project.remarks, files.sources());
    }
}

void Loading::store(const Slot& slot, ByteSpan content, std::string origin) {
    send(dialect().download(slot, content), std::move(origin));
}

Project Loading::finish() {
    stop_on_errors();
    std::ranges::sort(project.placements, {}, &Placement::first);
    project.sources = files.sources();
    return std::move(project);
}

}  // namespace vkit
