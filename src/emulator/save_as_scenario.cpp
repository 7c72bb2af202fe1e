#include "emulator/save_as_scenario.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "emulator/recorder_lines.hpp"
#include "emulator/scenario_output.hpp"
#include "media/files.hpp"

namespace vkit {
namespace {

/// Watches the panel as a person would, and has the recorder check what is new there. Without this
/// a test would know an animation only by its reports, and an IS-C1603's not at all.
class ScreenChecker {
public:
    ScreenChecker(Recorder& recorder, const ScenarioOutput& output)
        : recorder_(recorder), output_(output) {}

    /// From one input to the next.
    void run(FaultyBoard& hardware, Time limit) {
        constexpr std::size_t most_text = 64 * mebibyte;
        keys_.resize(hardware.board().switch_count());
        for (Key& key : keys_) {
            key.seen.clear();
        }
        last_news_ = hardware.now();
        // A restore may have moved the clock either way.
        next_look_ = std::clamp(next_look_, hardware.now(), hardware.now() + glance);
        while (next_look_ <= limit) {
            hardware.run_until(next_look_, recorder_);
            // The longer nothing new is seen, the less often it looks, so that hours cost little.
            constexpr int slackening = 64;
            const bool changing = look(hardware);
            next_look_ +=
                changing ? glance : std::max(glance, (hardware.now() - last_news_) / slackening);
            next_look_ = std::chrono::ceil<std::chrono::milliseconds>(next_look_);
            if (output_.size() > most_text) {
                throw InputError(
                    fmt::format("the run is too long to save: its checks would fill "
                                "more than {} MiB",
                                most_text / mebibyte));
            }
        }
        hardware.run_until(limit, recorder_);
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
    bool look(const FaultyBoard& hardware) {
        bool changing = false;
        for (int index = 0; Key & key : keys_) {
            const Screen screen = hardware.board().screen(index++);
            const Look now{screen.pixels, screen.backlight};
            // A picture that lasts from one look to the next is not half drawn.
            const bool steady = std::exchange(key.last, now) == now;
            if (now == key.checked || std::ranges::count(key.seen, now) > 0 ||
                output_.picture_count() >= most_pictures) {
                continue;
            }
            if (!steady || !recorder_.quiet_at(hardware.now())) {
                // Frames too short to catch must not keep it looking for ever.
                changing = changing || ++key.misses % most_misses != 0;
                continue;
            }
            recorder_.check_switch(hardware, index - 1,
                                   !key.checked || key.checked->first != now.first,
                                   !key.checked || key.checked->second != now.second);
            key.checked = key.seen.emplace_back(now);
            key.misses = 0;
            last_news_ = hardware.now();
        }
        return changing;
    }

    Recorder& recorder_;
    const ScenarioOutput& output_;
    std::vector<Key> keys_;
    Time last_news_{};
    Time next_look_{};
};

}  // namespace

std::size_t save_as_scenario(const InputHistory::Excerpt& excerpt,
                             const std::filesystem::path& path) {
    std::error_code missing;
    if (const auto status = std::filesystem::status(path, missing);
        std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
        throw InputError("cannot write to " + path.string() +
                         ": a test needs a plain file, with a folder beside it");
    }
    ScenarioOutput output(path);
    output.add(recording::heading(
        "Saved", excerpt.left_out > 0
                     ? "# The start of the run lay beyond the limits, and is left out.\n"
                     : ""));
    for (const RecordedPart& part : excerpt.parts) {
        Recorder recorder(output, part.start());
        ScreenChecker checker(recorder, output);
        recorder.finish(part.replay(
            recorder, [&](FaultyBoard& hardware, Time limit) { checker.run(hardware, limit); }));
    }
    return output.save();
}

}  // namespace vkit
