#include "control/editing.hpp"

#include <nlohmann/json.hpp>

#include "bench/bench.hpp"
#include "control/method_tables.hpp"
#include "project/edit/toml_writing.hpp"

namespace vkit {
namespace {

Json labels_of(const EditHistory& history) {
    return {{"undo", text_or_null(history.label(EditHistory::undo))},
            {"redo", text_or_null(history.label(EditHistory::redo))}};
}

}  // namespace

Json history_of(Requester& requester) {
    const auto workshop = requester.ask([](Bench& bench) { return bench.workshop(); });
    const std::lock_guard turn(workshop->editing);
    const auto toml = requester.ask([](Bench& bench) { return bench.moment().contents->toml; });
    if (!toml) {
        return labels_of({});
    }
    workshop->history.follow(toml->path);
    return labels_of(workshop->history);
}

Editing::Editing(Requester& requester)
    : requester_(requester),
      workshop_(requester.ask([](Bench& bench) { return bench.workshop(); })),
      turn_(workshop_->editing),
      shown_(requester.ask([](Bench& bench) { return bench.moment().contents; })),
      contents_(shown_) {
    const auto expect_toml = [&] {
        if (!contents_->toml) {
            throw InputError("only a TOML project that is alone on the bench can be edited");
        }
    };
    expect_toml();
    if (read_file(project().path, max_text_file_size) != project().content) {
        contents_ = std::make_shared<Contents>(load_contents(shown_->choice));
        expect_toml();
        run_on_the_bench(*contents_);
    }
    workshop_->history.follow(project().path);
}

void Editing::expect_unchanged(const std::string& screen) const {
    const TomlValue* then = find_value(shown_->toml->document, {"screen", screen});
    const TomlValue* now = find_value(project().document, {"screen", screen});
    if (then != nullptr && now != nullptr && !same_value(*then, *now)) {
        throw InputError("screen '" + screen + "' has just been edited elsewhere. That edit is " +
                         "loaded now, and nothing else was changed");
    }
}

Json Editing::save(ScreenEdit& edit, std::string label, bool merge) {
    EditHistory::Step step{std::move(label), project().content, edit.content()};
    Contents next = try_out(step.after);
    workshop_->history.save(std::move(step), merge);
    edit.keep_pictures();
    return run_on_the_bench(std::move(next));
}

Json Editing::go(EditHistory::Way way) {
    Contents next = try_out(workshop_->history.content_after(way));
    workshop_->history.go(way);
    return run_on_the_bench(std::move(next));
}

Json Editing::history() const {
    return labels_of(workshop_->history);
}

Contents Editing::try_out(const Bytes& content) const {
    Contents next = load_contents(shown_->choice, &content);
    requester_.with_bench(
        [&](Bench& bench) { bench.loader().check_may_replace(next.board, false); });
    return next;
}

Json Editing::run_on_the_bench(Contents contents) const {
    requester_.with_bench([&](Bench& bench) { bench.loader().reload(std::move(contents)); });
    return history();
}

}  // namespace vkit
