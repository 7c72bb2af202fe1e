// vkit's text is UTF-8. With GCC 12, a std::filesystem::path reads text through the C library's
// mbrtowc, which knows no UTF-8 here. The linker puts this in its place.
#include <bit>
#include <cstddef>
#include <cwchar>
#include <string>

#include "os/windows/win32.hpp"

/// A character that needs two wchar_t leaves its last byte, and its second half, for the next call.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" std::size_t __wrap_mbrtowc(wchar_t* result, const char* text, std::size_t size,
                                      std::mbstate_t* /*state*/) {
    thread_local wchar_t second_half = 0;
    if (text == nullptr || result == nullptr || size == 0) {
        return 0;
    }
    if (second_half != 0) {
        *result = std::exchange(second_half, 0);
        return 1;
    }
    const std::size_t length = std::countl_one(static_cast<unsigned char>(*text));
    if (length == 0) {
        *result = static_cast<unsigned char>(*text);
        return *text == 0 ? 0 : 1;
    }
    constexpr wchar_t replacement = 0xFFFD;
    const std::wstring wide = length <= size ? vkit::os::widen({text, length}) : L"";
    if (wide.empty() || wide.front() == replacement) {
        *result = replacement;
        return 1;
    }
    *result = wide.front();
    second_half = wide[1];
    return second_half == 0 ? length : length - 1;
}
