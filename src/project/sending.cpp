#include "project/sending.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/strings.hpp"
#include "project/sources.hpp"
#include "project/validate.hpp"

namespace vkit {
namespace {

std::string summary_of(const DownloadResult& result, const DownloadOptions& options) {
    std::string summary = result.erased ? "Erased, and sent " : "Sent ";
    summary += counted(result.sent, "command");
    if (result.skipped > 0) {
        summary += fmt::format(" ({} more were already stored)", result.skipped);
    }
    if (result.verified > 0) {
        summary += fmt::format("; verified {}", counted(result.verified, "download"));
    }
    summary += options.reboot ? "; rebooted." : ".";
    if (options.verify && result.unverifiable > 0) {
        summary += fmt::format(
            " No command reads settings or drawings back, so {} of those sent {} "
            "not verified.",
            result.unverifiable, result.unverifiable == 1 ? "is" : "are");
    }
    if (result.disturbances > 0) {
        summary += fmt::format(" {} went wrong on the way; check the cable and the power.",
                               counted(result.disturbances, "exchange"));
    }
    return summary;
}

Project load_and_check(const SendOrder& order, const LoadOptions& options) {
    Project project = load_sources(order.sources, options);
    prepare_delivery(project);
    return project;
}

/// With no kit named, a source may be right for whatever is on the port, although the guess is
/// wrong.
bool suits_some_controller(const SendOrder& order) {
    LoadOptions options = order.load;
    return std::ranges::any_of(all_dialects(), [&](const Dialect* dialect) {
        options.kit = &dialect->spec().kits.front();
        try {
            load_and_check(order, options);
            return true;
        } catch (const InputError&) {
            return false;
        }
    });
}

/// Throws before the port is touched. Empty if only the controller can settle the matter.
std::optional<Project> load_before_connecting(const SendOrder& order) {
    try {
        return load_and_check(order, order.load);
    } catch (const ProjectError&) {
        if (order.load.kit != nullptr || !suits_some_controller(order)) {
            throw;
        }
        return std::nullopt;
    }
}

}  // namespace

std::string send_to_kit(const SendOrder& order, Progress& progress) {
    std::optional<Project> project = load_before_connecting(order);

    SerialClient line(order.port);
    Conversation kit(line, order.detect);
    order.on_found(kit.identity(), line);
    if (!project || project->kit->controller != kit.controller()) {
        if (project && !project->kit_is_guess) {
            throw Failure(fmt::format("{} is for the {}, but {} has the {}; nothing was sent",
                                      order.sources.front().string(),
                                      name_of(project->kit->controller), line.name(),
                                      name_of(kit.controller())));
        }
        LoadOptions options = order.load;
        options.kit = &default_kit(kit.controller());
        project = load_sources(order.sources, options);
    }
    const Delivery delivery = prepare_delivery(*project, kit);
    order.on_remarks(delivery.remarks);
    return summary_of(download(delivery.dry_run, kit, order.download, progress), order.download);
}

}  // namespace vkit
