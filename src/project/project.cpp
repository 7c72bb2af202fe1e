#include "project/project.hpp"

#include <algorithm>

#include "core/names.hpp"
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

void load_any(Loading& loading, const std::filesystem::path& path) {
    ProjectFiles& files = loading.files;
    if (files.is_folder(path)) {
        const std::filesystem::path inner = path / "project.toml";
        compile(files.exists(inner) ? read_design(loading, inner) : read_folder(loading, path),
                loading);
    } else if (is_picture(files, path)) {
        compile(read_lone_image(loading, path), loading);
    } else if (is_spreadsheet(files, path)) {
        load_workbook(loading, path);
    } else {
        compile(read_design(loading, path), loading);
    }
}

Project load_from(ProjectFiles files, const std::filesystem::path& path,
                  const LoadOptions& options) {
    Loading loading(std::move(files), options);
    load_any(loading, path);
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
