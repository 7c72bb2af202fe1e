#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "client/dry_run.hpp"
#include "controllers/catalogue.hpp"
#include "core/bytes.hpp"
#include "core/embedded_file.hpp"
#include "core/error.hpp"
#include "media/image_file.hpp"

namespace vkit {

struct TomlProject;

/// A way to load more, or to get past an error, which the window shows as a button.
enum class Offer {
    none,
    /// Name the remark's origin as one more source.
    load_too,
    /// Scale the pictures to fit.
    fit,
};

/// Something that loading has to say about a project.
struct Remark {
    enum class Level { note, warning, error };

    Level level{};
    std::string origin;
    std::string text;
    Offer offer = Offer::none;

    /// "menu.toml:12: warning: nothing leads to screen 'help'".
    std::string str() const;
    bool operator==(const Remark&) const = default;
};

/// The addresses that one screen or image takes.
struct Placement {
    int first = 0;
    int last = 0;
    std::string name;
    /// "8 frames of 120 ms". May be empty.
    std::string detail;
};

/// A TOML file, image folder or workbook, compiled for one kit.
struct Project {
    const Kit* kit = nullptr;  // an entry of the constant catalogue
    /// True if neither the project nor the caller named the kit.
    bool kit_is_guess = false;
    /// In the order of sending. They expect erased memory, and take effect at the next boot.
    std::vector<HostCommand> commands;
    /// Whether the commands are a workbook's, which may expect any number of switches.
    bool verbatim = false;
    /// Whether the project says that every address it leaves out is blank.
    bool whole_memory = false;
    /// In order of address.
    std::vector<Placement> placements;
    /// Notes and warnings. A project with an error does not load.
    std::vector<Remark> remarks;
    /// The files that were read and the folders that were listed: a change to any calls for a
    /// reload.
    std::vector<std::filesystem::path> sources;
    /// Null unless it came from a TOML file.
    std::shared_ptr<const TomlProject> toml;
};

/// A project that could be read, but has mistakes. what() lists the errors, one a line.
class ProjectError : public InputError {
public:
    ProjectError(std::vector<Remark> found, std::vector<std::filesystem::path> read);

    /// The notes and warnings too.
    std::vector<Remark> remarks;
    /// As in Project, and with the files that were missing: watch these for the fix.
    std::vector<std::filesystem::path> sources;
};

struct LoadOptions {
    /// From --kit. A project that names another controller is refused.
    const Kit* kit = nullptr;
    /// Whether a folder's images get attribute blocks that play them.
    bool slide_show = true;
    /// For a folder or a single image, and under a TOML file's [defaults].
    ImageOptions image;
    /// The user's command, if there is one, so that a note can give it back with a change.
    std::vector<std::string> command_line;
    /// Stands in for the TOML file's content, to try an edit before it is saved.
    const Bytes* edited_toml = nullptr;
};

/// One source; see also load_sources(). Loads a TOML file, a folder (with a project.toml, or of
/// images), one image, an .xlsx or a CSV file. Throws ProjectError for mistakes in it, and
/// InputError if it cannot be read at all.
Project load_project(const std::filesystem::path& path, const LoadOptions& options = {});

/// The same from files in memory.
Project load_project(EmbeddedFiles files, const std::filesystem::path& path,
                     const LoadOptions& options = {});

/// The kit's built-in demo. The bare switch's has no commands.
Project load_demo(const Kit& kit);

}  // namespace vkit
