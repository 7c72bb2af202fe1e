#pragma once

#include <memory>
#include <mutex>

#include "bench/contents.hpp"
#include "bench/workshop.hpp"
#include "control/method.hpp"
#include "project/edit/screen_edit.hpp"

namespace vkit {

/// One request's turn at the project's file. An edit is loaded before it is saved, so that only a
/// sound project reaches the disk, and the kit runs it when the call returns.
class Editing {
public:
    /// Loads any edit that was made elsewhere. Throws InputError unless the bench holds one TOML
    /// project, and that is sound.
    explicit Editing(Requester& requester);

    const TomlProject& project() const { return *contents_->toml; }
    /// Throws if the screen is not as the bench last showed it, since the request may be stale.
    void expect_unchanged(const std::string& screen) const;

    // These return history().
    Json save(ScreenEdit& edit, std::string label, bool merge = false);
    Json go(EditHistory::Way way);

    /// What `undo` and `redo` would do.
    Json history() const;

private:
    Contents try_out(const Bytes& content) const;
    Json run_on_the_bench(Contents contents) const;

    Requester& requester_;
    std::shared_ptr<Workshop> workshop_;
    std::lock_guard<std::mutex> turn_;
    /// What the bench held when the request came.
    std::shared_ptr<const Contents> shown_;
    /// Those of the file as it is.
    std::shared_ptr<const Contents> contents_;
};

/// As Editing::history(), but it loads nothing, and so leaves a restored snapshot on the bench.
Json history_of(Requester& requester);

}  // namespace vkit
