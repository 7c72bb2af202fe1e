#include "bench/retelling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/draft.hpp"
#include "bench/recorder_lines.hpp"
#include "core/error.hpp"
#include "media/files.hpp"

namespace vkit {
namespace {

/// Watches the panel as a person would, and has the recorder check what is new there. Without this
/// a test would know an animation only by its reports, and an IS-C1603's not at all.
class Onlooker {
public:
    Onlooker(Recorder& recorder, const Draft& draft) : recorder_(recorder), draft_(draft) {}

    /// From one input to the next.
    void run(Rig& rig, Time limit) {
        constexpr std::size_t most_text = 64 * mebibyte;
        keys_.resize(rig.board().switch_count());
        for (Key& key : keys_) {
            key.seen.clear();
        }
        last_news_ = rig.now();
        // A restore may have moved the clock either way.
        next_look_ = std::clamp(next_look_, rig.now(), rig.now() + glance);
        while (next_look_ <= limit) {
            rig.run_until(next_look_, recorder_);
            // The longer nothing new is seen, the less often it looks, so that hours cost little.
            constexpr int slackening = 64;
            const bool changing = look(rig);
            next_look_ +=
                changing ? glance : std::max(glance, (rig.now() - last_news_) / slackening);
            next_look_ = std::chrono::ceil<std::chrono::milliseconds>(next_look_);
            if (draft_.size() > most_text) {
                throw InputError(
                    fmt::format("the run is too long to save: its checks would fill "
                                "more than {} MiB",
                                most_text / mebibyte));
            }
        }
        rig.run_until(limit, recorder_);
    }

private:
    static constexpr Duration glance = 20ms;
    static constexpr std::size_t most_pictures = 2000;
    static constexpr int most_misses = 4;

    using Look = std::pair<Bitmap, Colour>;

    struct Key {
        std::optional<Look> last;
        std::optional<Look> checked;
        /// Since the last input. A loop's second turn is no news.
        std::vector<Look> seen;
        int misses = 0;
    };

    /// Whether something new has yet to be checked.
    bool look(const Rig& rig) {
        bool changing = false;
        for (int index = 0; Key & key : keys_) {
            const Screen screen = rig.board().screen(index++);
            const Look now{screen.pixels, screen.backlight};
            // A picture that lasts from one look to the next is not half drawn.
            const bool steady = std::exchange(key.last, now) == now;
            if (now == key.checked || std::ranges::count(key.seen, now) > 0 ||
                draft_.picture_count() >= most_pictures) {
                continue;
            }
            if (!steady || !recorder_.quiet_at(rig.now())) {
                // Frames too short to catch must not keep it looking for ever.
                changing = changing || ++key.misses % most_misses != 0;
                continue;
            }
            recorder_.check_switch(rig, index - 1, !key.checked || key.checked->first != now.first,
                                   !key.checked || key.checked->second != now.second);
            key.checked = key.seen.emplace_back(now);
            key.misses = 0;
            last_news_ = rig.now();
        }
        return changing;
    }

    Recorder& recorder_;
    const Draft& draft_;
    std::vector<Key> keys_;
    Time last_news_{};
    Time next_look_{};
};

}  // namespace

std::size_t save_as_scenario(const Chronicle::Story& story, const std::filesystem::path& path) {
    std::error_code missing;
    if (const auto status = std::filesystem::status(path, missing);
        std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
        throw InputError("cannot write to " + path.string() +
                         ": a test needs a plain file, with a folder beside it");
    }
    Draft draft(path);
    draft.add(recording::heading(
        "Saved", story.left_out > 0
                     ? "# The start of the run lay beyond the limits, and is left out.\n"
                     : ""));
    for (const Chapter& chapter : story.chapters) {
        Recorder recorder(draft, chapter.start());
        Onlooker onlooker(recorder, draft);
        recorder.finish(
            chapter.replay(recorder, [&](Rig& rig, Time limit) { onlooker.run(rig, limit); }));
    }
    return draft.save();
}

}  // namespace vkit
