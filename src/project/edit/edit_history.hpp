#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// Saves the edits of one file, and takes them back. The file is replaced in one step, and only
/// while it holds exactly what the edit started from; otherwise InputError is thrown.
class EditHistory {
public:
    static constexpr std::size_t most_steps = 200;

    struct Step {
        /// "rename 'menu'".
        std::string label;
        Bytes before;
        Bytes after;
    };
    /// Sees the content that is about to be saved, and may throw to prevent that.
    using Check = std::function<void(const Bytes&)>;

    /// Forgets the steps of any other file.
    void follow(const std::filesystem::path& path);

    /// With `merge`, a step that follows one of the same label is undone together with it.
    void save(Step step, bool merge = false);
    void undo(const Check& check);
    void redo(const Check& check);

    /// Empty if there is no such step.
    std::string undo_label() const { return done_ > 0 ? steps_[done_ - 1].label : ""; }
    std::string redo_label() const { return done_ < steps_.size() ? steps_[done_].label : ""; }

private:
    void expect(const Bytes& content) const;
    void replace(const Bytes& expected, const Bytes& content) const;

    std::filesystem::path path_;
    std::vector<Step> steps_;
    std::size_t done_ = 0;
};

}  // namespace vkit
