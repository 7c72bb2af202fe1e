// This program's start.
#include "os/windows/win32.hpp"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <timeapi.h>

#include <cstdio>

#include "os/process.hpp"

namespace vkit::os {
namespace {

/// The console is the shell's too, so it is left as it was found.
class Utf8Console {
public:
    Utf8Console() {
        ::SetConsoleCP(CP_UTF8);
        ::SetConsoleOutputCP(CP_UTF8);
    }
    ~Utf8Console() {
        std::fflush(nullptr);
        ::SetConsoleCP(input_);
        ::SetConsoleOutputCP(output_);
    }

private:
    UINT input_ = ::GetConsoleCP();
    UINT output_ = ::GetConsoleOutputCP();
};

}  // namespace

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
    static const Utf8Console console;
    // Output is the same bytes as on any other system.
    ::_setmode(::_fileno(stdout), _O_BINARY);
    ::_setmode(::_fileno(stderr), _O_BINARY);
    // For the waits that are no Alarm's, which would otherwise take 16 ms at least.
    ::timeBeginPeriod(1);

    // main() gets the arguments in a code page that may lack some of their characters.
    int count = 0;
    wchar_t** words = checked(::CommandLineToArgvW(::GetCommandLineW(), &count));
    std::vector<std::string> arguments;
    for (int index = 1; index < count; ++index) {
        arguments.push_back(narrow(words[index]));
    }
    ::LocalFree(static_cast<void*>(words));
    return arguments;
}

}  // namespace vkit::os
