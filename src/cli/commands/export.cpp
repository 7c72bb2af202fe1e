#include "cli/host_arguments.hpp"
#include "core/names.hpp"
#include "project/c_header.hpp"

namespace vkit {
namespace {

struct ExportArguments {
    SourceArguments source;
    std::optional<std::string> output;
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

void add_export_command(CommandLine& line) {
    const auto arguments = std::make_shared<ExportArguments>();
    Subcommand command = line.add("export", "Write a project's pictures as C arrays, for firmware",
                                  [arguments] { return export_header(*arguments); });
    command.list("project", "SOURCE", arguments->source.words,
                 "A TOML file, a folder of images, or one image", Subcommand::Need::required);
    command.option("-o,--output", "FILE", arguments->output,
                   "A .h file to write; its name starts every identifier",
                   Subcommand::Need::required);
    arguments->source.declare(command);
    command.footer("Example: vkit export menu.toml -o art.h");
}

}  // namespace vkit
