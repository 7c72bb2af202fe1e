#include "scenario/part_builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "scenario/step_parser.hpp"

namespace vkit::scenario {
namespace {

constexpr std::array setup_keywords{"blank", "load", "memory", "set", "seed", "virtual"};

[[noreturn]] void refuse_keyword(std::string_view keyword) {
    std::vector<std::string> known = step_keywords();
    known.insert(known.end(), setup_keywords.begin(), setup_keywords.end());
    known.insert(known.end(), {"kit", "version", "define", "include", "on"});
    throw InputError(cite(keyword) + " is no step" + did_you_mean(keyword, known));
}

MemoryPatch parse_memory(Words& words) {
    constexpr int last_offset = 0xFFFFFF;
    const int unit = words.accept("unit") ? words.number("a unit", 1, Settings::max_units) : 1;
    const int offset = words.number("a hex offset", 0, last_offset, 16);
    return {unit - 1, static_cast<std::size_t>(offset), words.bytes()};
}

std::size_t bytes_in(const Step& step) {
    return std::visit(
        []<class What>(const What& what) -> std::size_t {
            if constexpr (std::derived_from<What, step::OfBytes>) {
                return what.pattern.size();
            } else if constexpr (requires { what.bytes; }) {
                return what.bytes.size();
            }
            return 0;
        },
        step.what);
}

}  // namespace

std::size_t PartBuilder::add_line(Words words, const Location& where) {
    const std::string keyword = lower_case(words.word("a step"));
    if (std::optional<Step::Body> body = parse_step(keyword, words)) {
        words.end();
        add_step({where, std::move(*body)});
        return bytes_in(part.steps.back());
    }
    add_setup(keyword, words, where);
    words.end();
    return keyword == "memory" ? part.memory.back().value.bytes.size() : 0;
}

void PartBuilder::add_setup(const std::string& keyword, Words& words, const Location& where) {
    if (std::ranges::find(setup_keywords, keyword) == setup_keywords.end()) {
        refuse_keyword(keyword);
    }
    if (!part.steps.empty()) {
        throw InputError(keyword + " must come before the first step, or after a new kit line");
    }
    if ((keyword == "blank" || keyword == "load") && (part.blank || part.project)) {
        throw InputError("there is already a blank or load line");
    }
    if (keyword == "blank") {
        part.blank = true;
    } else if (keyword == "load") {
        part.project = {where, words.paths()};
    } else if (keyword == "memory") {
        part.memory.push_back({where, parse_memory(words)});
    } else if (keyword == "set") {
        part.settings.push_back({where, std::string(words.word("NAME=VALUE"))});
    } else if (keyword == "seed") {
        part.seed = parse_seed(words.word("the seed"));
    } else {
        part.virtual_only = true;
    }
}

void PartBuilder::add_step(Step step) {
    const std::int64_t runs = repeats_.empty() ? 1 : repeats_.back().runs;
    steps_run_ += runs;
    const auto* repeat = step.as<step::Repeat>();
    if (steps_run_ + (repeat != nullptr ? runs * repeat->count : 0) > limit::steps_run) {
        throw InputError(fmt::format("a part may run at most {} steps", limit::steps_run));
    }
    if (repeat != nullptr) {
        if (repeats_.size() == limit::nesting) {
            throw InputError(fmt::format("repeats nest at most {} deep", limit::nesting));
        }
        repeats_.push_back({step.where, runs * repeat->count});
    } else if (step.as<step::EndRepeat>() != nullptr) {
        if (repeats_.empty()) {
            throw InputError("this end closes no repeat and no screen");
        }
        repeats_.pop_back();
    } else if (const auto* snapshot = step.as<step::Snapshot>()) {
        snapshots_.insert(snapshot->name);
    } else if (const auto* restore = step.as<step::Restore>()) {
        if (!snapshots_.contains(restore->name)) {
            throw InputError("no snapshot above this line is named " + cite(restore->name));
        }
    } else if (const auto* shows = step.as<step::ShowsRows>()) {
        wants_rows_ = shows->rows.empty();
    }
    part.steps.push_back(std::move(step));
}

void PartBuilder::add_row(std::string_view line) {
    PixelRows& rows = std::get<step::ShowsRows>(part.steps.back().what).rows;
    line = trimmed(line);
    if (line.empty()) {
        return;
    }
    if (lower_case(trimmed(line.substr(0, line.find('#')))) == "end") {
        if (rows.empty()) {
            throw InputError("the screen has no rows");
        }
        wants_rows_ = false;
    } else if (line.find_first_not_of("#.?") != std::string_view::npos) {
        throw InputError("expected end or a row of #, . and ?, not " + cite(line));
    } else if (!rows.empty() && line.size() != rows.front().size()) {
        throw InputError(fmt::format("this row has {} pixels, but the first has {}", line.size(),
                                     rows.front().size()));
    } else {
        rows.emplace_back(line);
    }
}

std::optional<Location> PartBuilder::open_block() const {
    if (wants_rows_) {
        return part.steps.back().where;
    }
    return repeats_.empty() ? std::nullopt : std::optional(repeats_.back().where);
}

}  // namespace vkit::scenario
