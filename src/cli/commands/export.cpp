#include "cli/shared_arguments.hpp"
#include "core/names.hpp"
#include "project/c_header.hpp"

namespace vkit {
namespace {

struct ExportArguments : ArgumentGroup {
    List words =
        list("project", "SOURCE", "A TOML file, a folder of images, or one image", Need::required);
    Option output = option("-o,--output", "FILE",
                           "A .h file to write; its name starts every identifier", Need::required);
    SourceArguments source{*this, words};
    const char* footer = "Example: vkit export menu.toml -o art.h";
};

int export_header(const ExportArguments& arguments) {
    const std::filesystem::path output = *arguments.output;
    const std::string extension = lower_case(output.extension().string());
    if (extension != ".h" && extension != ".hpp") {
        throw InputError(output.string() + ": the output's name must end in .h or .hpp");
    }
    const auto paths = arguments.source.paths();
    if (paths.size() != 1) {
        throw InputError("export takes one project; for several pictures, name their folder");
    }
    const Artwork artwork = load_artwork(paths.front(), arguments.source.load_options());
    print_project_remarks(artwork.project.remarks);
    check_not_a_source(output, artwork.project.sources);
    write_file(output, c_header_of(artwork, output.stem().string()));
    return exit_success;
}

}  // namespace

Subcommand export_command() {
    return {"export", "Write a project's pictures as C arrays, for firmware", export_header};
}

}  // namespace vkit
