#pragma once

#include <memory>
#include <mutex>

#include "control/method.hpp"
#include "emulator/contents.hpp"
#include "emulator/edit_state.hpp"
#include "project/edit/screen_edit.hpp"

namespace vkit {

/// One request's turn at the project's file. An edit is loaded before it is saved, so that only a
/// sound project reaches the disk, and the kit runs it when the call returns.
class Editing {
public:
    /// Loads any edit that was made elsewhere. Throws InputError unless the emulator holds one TOML
    /// project, and that is sound.
    explicit Editing(Requester& requester);

    const TomlProject& project() const { return *contents_->toml; }
    /// Throws if the screen is not as the emulator last showed it, since the request may be stale.
    void expect_unchanged(const std::string& screen) const;

    // These return history().
    Json save(ScreenEdit& edit, std::string label, bool merge = false);
    Json go(EditHistory::Way way);

    /// What `undo` and `redo` would do.
    Json history() const;

private:
    Contents try_out(const Bytes& content) const;
    Json put_into_effect(Contents contents) const;

    Requester& requester_;
    std::shared_ptr<EditState> edit_state_;
    std::lock_guard<std::mutex> turn_;
    /// What the emulator held when the request came.
    std::shared_ptr<const Contents> shown_;
    /// Those of the file as it is.
    std::shared_ptr<const Contents> contents_;
};

/// As Editing::history(), but it loads nothing, and so leaves a restored snapshot in the emulator.
Json history_of(Requester& requester);

}  // namespace vkit
