#include "project/sources.hpp"

#include <algorithm>
#include <iterator>

#include "core/names.hpp"
#include "project/compile/compile.hpp"
#include "project/folder.hpp"
#include "project/pictures.hpp"

namespace vkit {
namespace {

namespace fs = std::filesystem;

using PathSpan = std::span<const fs::path>;

bool is_lone_picture(const fs::path& path) {
    return is_picture({}, path);
}

/// What is loaded at one go: a run of pictures, or any other source alone.
std::vector<PathSpan> batches_of(PathSpan paths) {
    std::vector<PathSpan> batches;
    while (!paths.empty()) {
        const auto pictures = std::ranges::find_if_not(paths, is_lone_picture) - paths.begin();
        batches.push_back(paths.first(std::max<std::size_t>(pictures, 1)));
        paths = paths.subspan(batches.back().size());
    }
    return batches;
}

Project load_batch(PathSpan batch, const LoadOptions& options) {
    if (batch.size() == 1) {
        return load_project(batch.front(), options);
    }
    Loading loading({}, options);
    compile(read_images(loading, {batch.begin(), batch.end()}, batch.front().string()), loading);
    return loading.finish();
}

template <class Item>
void move_onto(std::vector<Item>& whole, std::vector<Item>& batch) {
    std::ranges::move(batch, std::back_inserter(whole));
}

/// An address keeps its first name. A workbook's rows have none, and yield to a picture's.
void merge_placements(Project& whole, Project& batch, const fs::path& source) {
    std::vector<Placement> all = std::move(whole.placements);
    move_onto(all, batch.placements);
    std::ranges::stable_partition(all, [](const Placement& place) { return !place.name.empty(); });
    std::vector<Placement> kept;
    bool warned = false;
    for (Placement& place : all) {
        const auto rival = std::ranges::find_if(kept, [&](const Placement& other) {
            return other.first <= place.last && place.first <= other.last;
        });
        if (rival == kept.end()) {
            kept.push_back(std::move(place));
        } else if (!place.name.empty() && !std::exchange(warned, true)) {
            whole.remarks.push_back({Remark::Level::warning, source.string(),
                                     "'" + place.name + "' takes the address of '" + rival->name +
                                         "': each source starts at the first address"});
        }
    }
    std::ranges::sort(kept, {}, &Placement::first);
    whole.placements = std::move(kept);
}

/// The first batch settles the kit.
Project load_batches(std::span<const PathSpan> batches, LoadOptions options) {
    Project whole = load_batch(batches.front(), options);
    options.kit = whole.kit;
    for (const PathSpan paths : batches.subspan(1)) {
        try {
            Project batch = load_batch(paths, options);
            move_onto(whole.commands, batch.commands);
            move_onto(whole.remarks, batch.remarks);
            move_onto(whole.sources, batch.sources);
            merge_placements(whole, batch, paths.front());
            whole.verbatim = whole.verbatim || batch.verbatim;
            whole.whole_memory = whole.whole_memory || batch.whole_memory;
            whole.kit = batch.kit;
        } catch (ProjectError& error) {
            move_onto(whole.remarks, error.remarks);
            move_onto(whole.sources, error.sources);
            throw ProjectError(std::move(whole.remarks), std::move(whole.sources));
        }
    }
    return whole;
}

/// The first batch may leave the kit to a guess, which a later one shows to be wrong.
Project load_for_any_kit(std::span<const PathSpan> batches, const LoadOptions& options) {
    try {
        return load_batches(batches, options);
    } catch (const InputError&) {
        for (std::size_t i = 1; options.kit == nullptr && i < batches.size(); ++i) {
            try {
                const Project alone = load_batch(batches[i], options);
                LoadOptions settled = options;
                settled.kit = alone.kit;
                Project whole = load_batches(batches, settled);
                whole.kit_is_guess = alone.kit_is_guess;
                return whole;
            } catch (const InputError&) {
                continue;
            }
        }
        throw;
    }
}

std::string shell_word(const std::string& word) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
    if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) {
        return word;
    }
    std::string quoted = "'";
    for (const char character : word) {
        quoted += character == '\'' ? "'\\''" : std::string(1, character);
    }
    return quoted + "'";
}

/// The user's own command, or else `vkit run`, with one more source after the last.
std::string command_with(const std::string& extra, PathSpan paths, const LoadOptions& options) {
    std::vector<std::string> words = options.command_line;
    if (words.empty()) {
        words = {"vkit", "run"};
        std::ranges::transform(paths, std::back_inserter(words),
                               [](const fs::path& path) { return path.string(); });
    }
    const auto last = std::find(words.begin() + 1, words.end(), paths.back().string());
    words.insert(last == words.end() ? last : last + 1, extra);
    std::ranges::transform(words, words.begin(), shell_word);
    return join(words, " ");
}

/// A folder offers each workbook that it passed over, which may be a source after all.
void settle_offers(std::vector<Remark>& remarks, PathSpan paths, const LoadOptions& options) {
    std::erase_if(remarks, [&](const Remark& remark) {
        return remark.level == Remark::Level::note && paths.size() > 1 &&
               !is_lone_picture(remark.origin) &&
               std::ranges::any_of(paths, [&](const fs::path& path) {
                   std::error_code missing;
                   return fs::equivalent(path, remark.origin, missing);
               });
    });
    for (Remark& remark : remarks) {
        if (remark.offer == Offer::load_too) {
            remark.text += ": " + command_with(remark.origin, paths, options);
        }
    }
}

}  // namespace

Project load_sources(PathSpan paths, const LoadOptions& options) {
    const std::vector<PathSpan> batches = batches_of(paths);
    LoadOptions for_batches = options;
    for_batches.slide_show = options.slide_show && batches.size() == 1;
    try {
        Project whole = load_for_any_kit(batches, for_batches);
        settle_offers(whole.remarks, paths, options);
        return whole;
    } catch (ProjectError& error) {
        settle_offers(error.remarks, paths, options);
        throw;
    }
}

Offer offer_of(const std::exception& error) {
    const auto* mistakes = dynamic_cast<const ProjectError*>(&error);
    const bool wrong_size =
        mistakes != nullptr ? std::ranges::count(mistakes->remarks, Offer::fit, &Remark::offer) > 0
                            : dynamic_cast<const WrongSize*>(&error) != nullptr;
    return wrong_size ? Offer::fit : Offer::none;
}

std::string names_of(PathSpan paths) {
    std::string names;
    for (const fs::path& path : paths) {
        names += (names.empty() ? "" : &path == &paths.back() ? " and " : ", ") + path.string();
    }
    return names;
}

}  // namespace vkit
