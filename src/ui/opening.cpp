#include "ui/opening.hpp"

#include <algorithm>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "project/workbook/workbook.hpp"
#include "ui/context.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

Client::Parameters open_parameters(const KitChoice& choice) {
    const auto as_text = [](const std::filesystem::path& source) { return source.string(); };
    const auto sources = collect<std::string>(choice.sources, as_text);
    Client::Parameters parameters{{"sources", sources},
                                  {"blank", choice.blank},
                                  {"fit", choice.image.fit != Fit::exact},
                                  {"threshold", choice.image.threshold},
                                  {"dither", choice.image.dither},
                                  {"invert", choice.image.invert},
                                  {"alpha", choice.image.alpha}};
    if (choice.kit != nullptr) {
        parameters.emplace_back("kit", std::string(choice.kit->name));
    }
    if (!choice.settings.empty()) {
        parameters.emplace_back("settings", choice.settings);
    }
    return parameters;
}

/// Makes a request that replaces the kit's memory, and asks the user if a flash file keeps that.
void replace_memory(Context& context, const char* method, const Client::Parameters& parameters,
                    const Notices::Remedy& fitting = {}) {
    const auto on_result = [&context, method, parameters, fitting](const CallResult& result) {
        if (result.offer == Offer::fit) {
            context.client.notices.complain(result.error, fitting);
        } else if (mentions(result.error, "--overwrite-flash")) {
            Client::Parameters allowed = parameters;
            allowed.emplace_back("overwrite_flash", true);
            context.overwrite = [&context, method, allowed, fitting] {
                replace_memory(context, method, allowed, fitting);
            };
            perform(Action::confirm_overwrite, context);
        } else if (!result.error.empty()) {
            context.client.notices.complain(result.error);
        }
    };
    context.client.call_then(method, parameters, on_result);
}

}  // namespace

void open_choice(Context& context, const KitChoice& choice) {
    KitChoice fitted = choice;
    fitted.image.fit = Fit::contain;
    replace_memory(context, "open", open_parameters(choice),
                   {"Scale to fit", [&context, fitted] { open_choice(context, fitted); }});
}

void play_scenario(Context& context, const std::string& path, bool paused) {
    replace_memory(context, "play", {{"path", path}, {"paused", paused}});
}

KitChoice current_choice(const Client& client) {
    const KitChoice& choice = client.status().choice;
    return {.kit = &client.board().kit(),
            .sources = choice.sources,
            .image = choice.image,
            .blank = choice.blank};
}

void open_paths(Context& context, std::vector<std::filesystem::path> paths) {
    const auto is_scenario = [](const std::filesystem::path& path) {
        return lower_case(path.extension().string()) == ".vks";
    };
    if (std::ranges::any_of(paths, is_scenario)) {
        const EmulatorStatus& status = context.client.status();
        if (paths.size() > 1) {
            context.client.notices.complain(
                "A scenario plays by itself. Open it with no other file.");
        } else {
            // Only the user's own pause means "step by step".
            play_scenario(context, paths.front().string(),
                          status.paused && !status.playback && !status.hit);
        }
        return;
    }
    std::ranges::sort(paths);
    std::ranges::stable_sort(paths, {}, has_workbook_extension);
    open_choice(context,
                {.sources = std::move(paths), .image = context.client.status().choice.image});
}

void OfferWatch::follow(Context& context) {
    const EmulatorStatus& status = context.client.status();
    if (status.choice == choice_ && status.remarks == remarks_) {
        return;
    }
    choice_ = status.choice;
    remarks_ = status.remarks;
    for (const std::string& text : std::exchange(offered_, {})) {
        context.client.notices.dismiss(text);
    }
    for (const Remark& remark : remarks_) {
        if (remark.offer == Offer::load_too) {
            KitChoice both{.kit = choice_.kit, .sources = choice_.sources, .image = choice_.image};
            both.sources.emplace_back(remark.origin);
            offered_.push_back("The folder also holds the workbook " + file_name_of(remark.origin) +
                               ", which was not loaded.");
            context.client.notices.tell(
                offered_.back(), {"Load both", [&context, both] { open_choice(context, both); }});
        }
    }
}

}  // namespace vkit::ui
