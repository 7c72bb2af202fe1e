#include "control/editing.hpp"

#include <nlohmann/json.hpp>

#include "control/method_tables.hpp"
#include "emulator/emulator.hpp"
#include "project/edit/toml_writing.hpp"

namespace vkit {
namespace {

Json labels_of(const EditHistory& history) {
    return {{"undo", text_or_null(history.label(EditHistory::undo))},
            {"redo", text_or_null(history.label(EditHistory::redo))}};
}

}  // namespace

Json history_of(Requester& requester) {
    const auto edit_state = requester.ask([](Emulator& emulator) { return emulator.edit_state(); });
    const std::lock_guard turn(edit_state->editing);
    const auto toml =
        requester.ask([](Emulator& emulator) { return emulator.state().contents->toml; });
    if (!toml) {
        return labels_of({});
    }
    edit_state->history.follow(toml->path);
    return labels_of(edit_state->history);
}

Editing::Editing(Requester& requester)
    : requester_(requester),
      edit_state_(requester.ask([](Emulator& emulator) { return emulator.edit_state(); })),
      turn_(edit_state_->editing),
      shown_(requester.ask([](Emulator& emulator) { return emulator.state().contents; })),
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
        put_into_effect(*contents_);
    }
    edit_state_->history.follow(project().path);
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
    edit_state_->history.save(std::move(step), merge);
    edit.keep_pictures();
    return put_into_effect(std::move(next));
}

Json Editing::go(EditHistory::Way way) {
    Contents next = try_out(edit_state_->history.content_after(way));
    edit_state_->history.go(way);
    return put_into_effect(std::move(next));
}

Json Editing::history() const {
    return labels_of(edit_state_->history);
}

Contents Editing::try_out(const Bytes& content) const {
    Contents next = load_contents(shown_->choice, &content);
    requester_.with_emulator(
        [&](Emulator& emulator) { emulator.loader().check_may_replace(next.board, false); });
    return next;
}

Json Editing::put_into_effect(Contents contents) const {
    requester_.with_emulator(
        [&](Emulator& emulator) { emulator.loader().reload(std::move(contents)); });
    return history();
}

}  // namespace vkit
