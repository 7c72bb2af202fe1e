#include "os/terminal.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

HANDLE standard_handle(StandardStream stream) {
    constexpr std::array names{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    return ::GetStdHandle(names.at(static_cast<std::size_t>(stream)));
}

}  // namespace

bool is_terminal(StandardStream stream) {
    DWORD mode = 0;
    return ::GetConsoleMode(standard_handle(stream), &mode);
}

void print(StandardStream stream, std::string_view text) {
    DWORD size = 0;
    while (!text.empty() && ::WriteFile(standard_handle(stream), text.data(),
                                        static_cast<DWORD>(text.size()), &size, nullptr)) {
        text.remove_prefix(size);
    }
}

std::optional<char> read_typed() {
    char character = '\r';
    for (DWORD size = 0; character == '\r';) {
        if (!::ReadFile(standard_handle(StandardStream::input), &character, 1, &size, nullptr) ||
            size == 0) {
            return std::nullopt;
        }
    }
    return character;
}

bool typed_is_waiting() {
    HANDLE input = standard_handle(StandardStream::input);
    DWORD count = 0;
    if (::GetFileType(input) == FILE_TYPE_PIPE) {
        return !::PeekNamedPipe(input, nullptr, 0, nullptr, &count, nullptr) || count > 0;
    }
    // A console gives nothing until a line is complete. A file never makes its reader wait.
    std::array<INPUT_RECORD, 1024> events;
    return !::PeekConsoleInputW(input, events.data(), events.size(), &count) ||
           std::ranges::any_of(std::span(events).first(count), [](const INPUT_RECORD& event) {
               return event.EventType == KEY_EVENT && event.Event.KeyEvent.bKeyDown &&
                      event.Event.KeyEvent.uChar.UnicodeChar == '\r';
           });
}

void discard_typed() {
    ::FlushConsoleInputBuffer(standard_handle(StandardStream::input));
}

void keep_error_in_view() {
    DWORD first = 0;
    if (::GetConsoleProcessList(&first, 1) == 1 && ::IsWindowVisible(::GetConsoleWindow()) &&
        is_terminal(StandardStream::input) && is_terminal(StandardStream::errors)) {
        print(StandardStream::errors, "Press Enter to close this window.\n");
        discard_typed();
        read_typed();
    }
}

/// Windows never gives a new file the place of a standard stream.
void reserve_standard_streams() {}

}  // namespace vkit::os
