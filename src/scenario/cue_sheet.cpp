#include "scenario/cue_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/error.hpp"
#include "core/strings.hpp"
#include "media/files.hpp"
#include "scenario/parser.hpp"
#include "scenario/runner.hpp"
#include "scenario/virtual_target.hpp"
#include "scenario/words.hpp"

namespace vkit::scenario {
namespace {

using CueAction = decltype(CueSheet::Cue::action);

constexpr std::size_t most_parts_played = 64;
constexpr Duration longest_part_played = 24h;
constexpr std::size_t largest_cue_sheet = 64 * mebibyte;

/// Not an InputError, which the runner would take for a failure of the step.
struct TooLongToPlay : std::exception {};

class CueSheetBuilder {
public:
    explicit CueSheetBuilder(CueSheet& sheet) : sheet_(sheet) {}

    void note(Time time, const Part& part, const Location& where, CueAction action) {
        const auto* send = std::get_if<input::Send>(std::get_if<Input>(&action));
        size_ += sizeof(CueSheet::Cue) + (send != nullptr ? send->bytes.size() : 0);
        if (size_ > largest_cue_sheet) {
            throw TooLongToPlay();
        }
        const bool continues =
            std::exchange(top_line_, where.top_line) == where.top_line && where.file != 0;
        sheet_.cues.push_back(
            {time, line_index(part.files[where.file], where.line), std::move(action), continues});
    }

private:
    std::size_t line_index(const std::filesystem::path& file, int number) {
        constexpr std::size_t longest_text = 200;
        const auto [entry, added] = indices_.try_emplace({file, number}, sheet_.lines.size());
        if (added) {
            const std::vector<std::string>& lines = lines_of(file);
            const std::string_view text =
                number <= std::ssize(lines) ? trimmed(lines[number - 1]) : "";
            sheet_.lines.push_back(
                {file.string(), number, std::string(text.substr(0, longest_text))});
        }
        return entry->second;
    }

    const std::vector<std::string>& lines_of(const std::filesystem::path& file) {
        const auto [entry, added] = texts_.try_emplace(file);
        if (added) {
            const std::string text = read_text(file, limit::text_size);
            const std::vector<std::string_view> lines = split_at(text, '\n');
            entry->second.assign(lines.begin(), lines.end());
        }
        return entry->second;
    }

    CueSheet& sheet_;
    std::size_t size_ = 0;
    int top_line_ = 0;
    std::map<std::pair<std::filesystem::path, int>, std::size_t> indices_;
    std::map<std::filesystem::path, std::vector<std::string>> texts_;
};

template <class What>
CueAction action_of(const What& what) {
    if constexpr (step::GivesInput<What>) {
        return Input(what);
    } else if constexpr (std::same_as<What, step::Snapshot>) {
        return CueSheet::Snapshot{what.name};
    } else if constexpr (std::same_as<What, step::Restore>) {
        return CueSheet::Restore{what.name};
    }
    return {};
}

/// How long a step that begins at `now` can last.
template <class What>
Duration longest_time_of(const What& what, Time now) {
    if constexpr (std::same_as<What, step::At>) {
        return what.time - now;
    } else if constexpr (std::same_as<What, step::Wait> || std::same_as<What, step::Silence>) {
        return what.time;
    } else if constexpr (std::derived_from<What, step::Check>) {
        return what.within;
    }
    return {};
}

/// The part's board, with the names of its screens.
std::shared_ptr<const Contents> contents_of(const Plan& plan, const Board& board) {
    KitChoice choice{.kit = plan.kit, .blank = plan.part.blank};
    if (plan.part.project) {
        choice.sources = plan.part.project->value;
    }
    for (const auto& [where, assignment] : plan.part.settings) {
        choice.settings.push_back(assignment);
    }
    Contents contents = load_contents(choice);
    contents.board = board;
    return std::make_shared<Contents>(std::move(contents));
}

CueSheet run_for_cues(const std::filesystem::path& file, const std::filesystem::path& pictures) {
    std::vector<Part> parts = load_scenario(file);
    if (parts.size() > most_parts_played) {
        throw TooLongToPlay();
    }
    References references(false);
    const std::vector<Plan> plans = Planner(references).plan(std::move(parts));

    CueSheet sheet{file.string()};
    CueSheetBuilder builder(sheet);
    Time end{};
    for (const Plan& plan : plans) {
        VirtualTarget target(plan.make_hardware());
        builder.note(end, plan.part, {0, plan.part.line},
                     CueSheet::Start{contents_of(plan, *target.board()), plan.part.seed});
        const auto on_step = [&](const Step& step) {
            const Time now = target.now();
            const auto note = [&](const auto& what) {
                if (longest_time_of(what, now) > longest_part_played - now) {
                    throw TooLongToPlay();
                }
                builder.note(now, plan.part, step.where, action_of(what));
            };
            std::visit(note, step.what);
        };
        const Outcome outcome = run_plan(plan, target, {&references, pictures, on_step});
        end = target.now();
        if (outcome.status == Outcome::Status::failed) {
            sheet.report = outcome.message + "\n" + outcome.details;
        } else if (outcome.checks_passed == 0) {
            sheet.report = no_check_complaint(plan.part);
        }
        if (!sheet.report.empty()) {
            break;
        }
    }
    sheet.cues.push_back({end, sheet.cues.back().line});
    return sheet;
}

}  // namespace

CueSheet cue_sheet_of(const std::filesystem::path& file, const std::filesystem::path& pictures) {
    try {
        return run_for_cues(file, pictures);
    } catch (const TooLongToPlay&) {
        throw InputError(
            fmt::format("{} is too long to play: the limits are {} parts, {} hours in each, and {} "
                        "MiB of steps; vkit test runs it",
                        file.string(), most_parts_played, longest_part_played / 1h,
                        largest_cue_sheet / mebibyte));
    }
}

}  // namespace vkit::scenario
