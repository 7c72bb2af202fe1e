#include "project/edit/new_project.hpp"

#include <fmt/core.h>

#include "project/edit/kit_colours.hpp"
#include "project/edit/toml_writing.hpp"
#include "project/toml/design_reader.hpp"

namespace vkit {
namespace {

constexpr const char* first_project =
    R"(# Edit this file here or in vkit's window. Either way, a running kit follows at once.
version = {}
kit = {}
start = ["hello"]

[screen.hello]
text = "PRESS\nME"
backlight = "{}"
on_press = {{ 1 = "thanks" }}

[screen.thanks]
text = "THANK\nYOU"
backlight = "{}"
on_press = {{ 1 = "hello" }}
)";

/// By a name that needs no rounding.
std::string nearest_colour_name(const Kit& kit, const char* wanted) {
    return colour_with(colours_of(kit), steady_backlight(kit, wanted).on).name;
}

}  // namespace

std::filesystem::path create_project(const std::filesystem::path& folder, const Kit& kit) {
    if (folder.empty()) {
        throw InputError("the name of the folder is empty");
    }
    if (!kit.spec().has_firmware) {
        throw InputError("the bare switch has no memory to hold a project; choose another kit");
    }
    std::filesystem::path path = folder / "project.toml";
    std::error_code error;
    if (exists(symlink_status(path, error))) {
        throw InputError(path.string() + " exists already; open it, or choose another folder");
    }
    if (exists(folder, error) && !is_directory(folder, error)) {
        throw InputError(folder.string() + " is a file; a project needs a folder");
    }
    make_folder(folder);
    const std::string text = fmt::format(
        first_project, project_format_version, spell_value(toml_string(std::string(kit.name))),
        nearest_colour_name(kit, "white"), nearest_colour_name(kit, "green"));
    write_file(path, bytes_of(text), os::File::Existing::refuse);
    return path;
}

}  // namespace vkit
