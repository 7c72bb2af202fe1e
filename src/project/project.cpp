#include "project/project.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "project/c_header.hpp"
#include "project/compile/compile.hpp"
#include "project/folder.hpp"
#include "project/pictures.hpp"
#include "project/toml/design_reader.hpp"
#include "project/workbook/workbook.hpp"

namespace vkit {

EmbeddedFiles embedded_demos();

namespace {

std::string list_errors(const std::vector<Remark>& remarks) {
    std::vector<std::string> lines;
    for (const Remark& remark : remarks) {
        if (remark.level == Remark::Level::error) {
            lines.push_back((remark.origin.empty() ? "" : remark.origin + ": ") + remark.text);
        }
    }
    return join(lines, "\n");
}

/// Nothing for a workbook, which holds commands.
std::optional<Design> read_any(Loading& loading, const std::filesystem::path& path) {
    ProjectFiles& files = loading.files;
    if (files.is_folder(path)) {
        const std::filesystem::path inner = path / "project.toml";
        return files.exists(inner) ? read_design(loading, inner) : read_folder(loading, path);
    }
    if (is_picture(files, path)) {
        return read_lone_image(loading, path);
    }
    return is_spreadsheet(files, path) ? std::nullopt : std::optional(read_design(loading, path));
}

Project load_from(ProjectFiles files, const std::filesystem::path& path,
                  const LoadOptions& options) {
    Loading loading(std::move(files), options);
    if (const std::optional<Design> design = read_any(loading, path)) {
        compile(*design, loading);
    } else {
        load_workbook(loading, path);
    }
    return loading.finish();
}

}  // namespace

std::string Remark::str() const {
    constexpr std::array labels{"note: ", "warning: ", "error: "};
    return (origin.empty() ? "" : origin + ": ") + labels[static_cast<std::size_t>(level)] + text;
}

ProjectError::ProjectError(std::vector<Remark> found, std::vector<std::filesystem::path> read)
    : InputError(list_errors(found)), remarks(std::move(found)), sources(std::move(read)) {}

Project load_project(const std::filesystem::path& path, const LoadOptions& options) {
    return load_from({}, path, options);
}

Project load_project(EmbeddedFiles files, const std::filesystem::path& path,
                     const LoadOptions& options) {
    return load_from(ProjectFiles(files), path, options);
}

Artwork load_artwork(const std::filesystem::path& path, LoadOptions options) {
    options.slide_show = false;
    Loading loading({}, options);
    loading.for_firmware = true;
    std::optional<Design> design = read_any(loading, path);
    if (!design) {
        throw InputError(path.string() + ": a workbook has commands, not named pictures");
    }
    return {loading.finish(), std::move(*design)};
}

Project load_demo(const Kit& kit) {
    if (!kit.spec().has_firmware) {
        return {.kit = &kit};
    }
    Project demo = load_project(embedded_demos(), name_of(kit.controller), {.kit = &kit});
    // The user did not write it, so need not hear that a bicolour kit rounds its colours.
    demo.remarks.clear();
    return demo;
}

}  // namespace vkit
