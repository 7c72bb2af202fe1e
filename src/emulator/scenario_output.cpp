#include "emulator/scenario_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/names.hpp"
#include "core/strings.hpp"
#include "emulator/recorder_lines.hpp"
#include "media/files.hpp"
#include "media/image_file.hpp"

namespace vkit {
namespace {

/// FNV-1a, which unlike std::hash is the same on every system.
std::string fingerprint(std::string_view text) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const Byte byte : bytes_of(text)) {
        hash = (hash ^ byte) * 0x100000001B3;
    }
    return fmt::format("{:010x}", (hash ^ hash >> 40) & 0xFF'FFFF'FFFF);
}

std::string folder_name_for(const std::filesystem::path& path) {
    std::string name = path.stem().string() + ".files";
    // A scenario has no way to write these in a path.
    std::ranges::replace_if(
        name, [](char c) { return c == '"' || c == '\\' || static_cast<Byte>(c) < ' '; }, '_');
    return name;
}

}  // namespace

ScenarioOutput::ScenarioOutput(const std::filesystem::path& path)
    : path_(path), folder_(folder_name_for(path)) {}

void ScenarioOutput::add(const std::string& lines) {
    end_routine();
    text_ += lines;
}

void ScenarioOutput::add_routine(const std::string& lines, Time time, int reports, int pictures) {
    routine_.lines += lines;
    routine_.end = time;
    routine_.reports += reports;
    routine_.pictures += pictures;
}

void ScenarioOutput::end_routine() {
    constexpr std::ptrdiff_t most_lines_in_sight = 4;
    constexpr std::size_t most_folds = 1000;
    const Routine routine = std::exchange(routine_, {});
    if (std::ranges::count(routine.lines, '\n') <= most_lines_in_sight ||
        folded_.size() >= most_folds) {
        text_ += routine.lines;
        return;
    }
    // The pictures lie beside the included file.
    const std::string folder = '"' + folder_ + '/';
    std::string lines;
    std::size_t copied = 0;
    for (std::size_t found = 0;
         (found = routine.lines.find(folder, copied)) != std::string::npos;) {
        lines.append(routine.lines, copied, found + 1 - copied);
        copied = found + folder.size();
    }
    lines.append(routine.lines, copied);

    std::vector<std::string> counts;
    for (const auto& [count, noun] :
         {std::pair{routine.reports, "animation report"}, {routine.pictures, "picture"}}) {
        if (count > 0) {
            counts.push_back(counted(count, noun));
        }
    }
    text_ += fold(routine.reports > 0 ? "animation" : "screens", lines,
                  (counts.empty() ? "backlights" : join(counts, " and ")) + ", until " +
                      format_duration(std::chrono::ceil<std::chrono::milliseconds>(routine.end)));
}

std::string ScenarioOutput::fold_memory(const std::string& lines) {
    return lines.empty() ? "" : fold("memory", lines, "what the memory held at power-up");
}

std::string ScenarioOutput::fold(const char* kind, const std::string& lines,
                                 const std::string& comment) {
    const std::string name = fmt::format("{}-{}.inc", kind, fingerprint(lines));
    folded_[name] = lines;
    folded_size_ += lines.size();
    return recording::with_comment(fmt::format("include \"{}/{}\"", folder_, name), comment);
}

std::string ScenarioOutput::picture_file(const Bitmap& picture) {
    const std::string name = "picture-" + fingerprint(join(picture.text_rows(), "\n")) + ".png";
    pictures_.emplace(name, picture);
    return fmt::format("\"{}/{}\"", folder_, name);
}

std::size_t ScenarioOutput::save() {
    end_routine();
    // Opened first and named last, so that a failure leaves any scenario of that name whole.
    OutputFile scenario(path_, OutputFile::Mode::atomic);
    const std::filesystem::path folder = path_.parent_path() / folder_;
    if (!folded_.empty() || !pictures_.empty()) {
        make_folder(folder);
    }
    for (const auto& [name, lines] : folded_) {
        write_file(folder / name, lines);
    }
    for (const auto& [name, picture] : pictures_) {
        save_bitmap(folder / name, picture);
    }
    scenario.write(text_);
    scenario.close();
    return std::ranges::count(text_, '\n');
}

}  // namespace vkit
