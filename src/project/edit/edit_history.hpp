#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// Saves the edits of one file, and takes them back. The file is replaced in one step, and only
/// while it holds exactly what the edit started from; otherwise InputError is thrown.
class EditHistory {
public:
    enum Way { undo, redo };

    struct Step {
        /// "rename 'menu'".
        std::string label;
        Bytes before;
        Bytes after;
    };

    /// Forgets the steps of any other file.
    void follow(const std::filesystem::path& path);

    /// With `merge`, a step that follows one of the same label is undone together with it.
    void save(Step step, bool merge);

    /// Of the next step this way. Empty if there is none.
    std::string label(Way way) const { return steps_[way].empty() ? "" : steps_[way].back().label; }
    /// What that step would save. Throws if it could not be taken.
    const Bytes& content_after(Way way) const;
    /// Takes the step, once content_after() has allowed it.
    void go(Way way);

private:
    void expect(const Bytes& content) const;
    void replace(const Bytes& expected, const Bytes& content) const;

    std::filesystem::path path_;
    /// For each way, the steps that it takes back: a redo takes back an undo.
    std::array<std::vector<Step>, 2> steps_;
};

}  // namespace vkit
