#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "core/bitmap.hpp"
#include "core/time.hpp"

namespace vkit {

/// A scenario that is being made for a person to read. Its bulk goes into a folder beside it, under
/// names made from the contents, so that saving never changes a file that another scenario uses.
class ScenarioOutput {
public:
    explicit ScenarioOutput(const std::filesystem::path& path);

    void add(const std::string& lines);
    /// Lines about what the kit did by itself until `time`. A long run of them is folded into one.
    void add_routine(const std::string& lines, Time time, int reports, int pictures);
    /// The line that includes these `memory` lines.
    std::string fold_memory(const std::string& lines);
    /// A file with this picture, as a line names it.
    std::string picture_file(const Bitmap& picture);

    std::size_t picture_count() const { return pictures_.size(); }
    /// Of all the text, in bytes.
    std::size_t size() const { return text_.size() + routine_.lines.size() + folded_size_; }

    /// Gives the number of lines in the scenario's own file. Throws Failure.
    std::size_t save();

private:
    struct Routine {
        std::string lines;
        Time end{};
        int reports = 0;
        int pictures = 0;
    };

    void end_routine();
    std::string fold(const char* kind, const std::string& lines, const std::string& comment);

    std::filesystem::path path_;
    std::string folder_;
    std::string text_;
    Routine routine_;
    std::map<std::string, std::string> folded_;
    std::size_t folded_size_ = 0;
    std::map<std::string, Bitmap> pictures_;
};

}  // namespace vkit
