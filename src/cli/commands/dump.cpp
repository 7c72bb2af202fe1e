#include <fmt/format.h>

#include <algorithm>

#include "cli/printing.hpp"
#include "cli/progress_bar.hpp"
#include "cli/shared_arguments.hpp"
#include "core/strings.hpp"
#include "media/files.hpp"
#include "os/folders.hpp"
#include "project/dump_writer.hpp"

namespace vkit {
namespace {

struct DumpArguments : ArgumentGroup {
    PortArguments port{*this, Need::required};
    Option output =
        option("-o,--output", "DIR", "A new or empty folder for the project", Need::required);
    Option last = option("--last", "ADDRESS", "Stop after this address, in hex");
    Flag force = flag("--force", "Write into a folder that is not empty");
    std::string footer = fmt::format(
        "A kit answers at {} bytes/s at best, and all is read twice, so a whole S02G1 takes 20 to "
        "40 minutes; --last shortens that.",
        fmt::group_digits(1s / protocol::tick));
};

void refuse_used_folder(const std::filesystem::path& folder, bool force) {
    if (folder.empty()) {
        throw InputError("-o is empty; it takes a folder");
    }
    std::error_code ignored;
    if (!std::filesystem::exists(folder, ignored)) {
        return;
    }
    if (!std::filesystem::is_directory(folder, ignored)) {
        throw InputError(folder.string() + " is a file; -o takes a folder");
    }
    if (!force && !std::filesystem::is_empty(folder, ignored)) {
        throw InputError(folder.string() + " is not empty; choose another folder, or give " +
                         "--force to write over its project.toml and images");
    }
}

int parse_last_address(const std::optional<std::string>& text) {
    const ControllerSpec& largest =
        *std::ranges::max_element(all_controllers(), {}, &ControllerSpec::last_address);
    const int highest = largest.last_address;
    const int address = text ? hex_argument(*text).value_or(0) : highest;
    if (address < 1 || address > highest) {
        throw InputError(fmt::format("--last takes an address in hex, {} to {}, not '{}'",
                                     largest.address_text(1), largest.address_text(highest),
                                     *text));
    }
    return address;
}

int dump_kit(const DumpArguments& arguments) {
    const std::filesystem::path folder = *arguments.output;
    const DetectOptions detect_options = arguments.port.detect_options();
    const int last = parse_last_address(arguments.last);
    refuse_used_folder(folder, arguments.force);

    SerialClient line(*arguments.port.port);
    Conversation kit(line, detect_options);
    print_found(kit.identity(), line);
    // Reading takes minutes, so find out first whether it can be kept.
    make_folder(folder);
    if (!os::may_write_in(folder)) {
        throw Failure(folder.string() + ": cannot write in this folder");
    }

    KitContents contents;
    {
        ProgressBar progress;
        contents = read_back(kit, std::min(last, kit.dialect().spec().last_address), progress);
    }
    for (const std::string& gap : write_dump(contents, folder)) {
        print_message("note: {}\n", gap);
    }
    const auto images = std::ranges::count_if(
        contents.slots, [](const auto& entry) { return entry.first.kind == Slot::Kind::image; });
    print_output("Wrote {} and {} to {}.\n", counted(images, "image"),
                 counted(contents.slots.size() - images, "block"),
                 (folder / "project.toml").string());
    return exit_success;
}

}  // namespace

Subcommand dump_command() {
    return {"dump", "Read a kit's contents back as a project", dump_kit};
}

}  // namespace vkit
