#include "pty/modem_lines.hpp"

#include <cstdlib>

#include "os/folders.hpp"

namespace vkit::pty {
namespace {

os::Variables::value_type appended(const char* variable, const std::string& item) {
    const char* items = std::getenv(variable);
    return {variable, items != nullptr && *items != '\0' ? items + (":" + item) : item};
}

}  // namespace

os::Variables modem_line_variables() {
    // Beside the program in a build tree, or where it was installed with it.
    const std::filesystem::path program = os::program_path().parent_path();
    for (const auto& folder : {program, program / VKIT_MODEM_LINES_FOLDER}) {
        const auto library = (folder / VKIT_MODEM_LINES_NAME).lexically_normal();
        if (std::error_code ignored; program.empty() || !exists(library, ignored)) {
            continue;
        }
        // LD_PRELOAD has no way to quote a space, but the search path may hold one.
        if (library.string().find(' ') != std::string::npos) {
            return {appended("LD_PRELOAD", library.filename()),
                    appended("LD_LIBRARY_PATH", library.parent_path())};
        }
        return {appended("LD_PRELOAD", library)};
    }
    return {};
}

}  // namespace vkit::pty
