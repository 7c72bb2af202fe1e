#include "os/windows/win32.hpp"

#include <aclapi.h>
#include <sddl.h>

#include <array>

namespace vkit::os {
namespace {

std::wstring text_of_sid(PSID sid) {
    wchar_t* text = nullptr;
    checked(::ConvertSidToStringSidW(sid, &text));
    std::wstring copy = text;
    ::LocalFree(text);
    return copy;
}

std::wstring this_user() {
    HANDLE opened = nullptr;
    checked(::OpenProcessToken(::GetCurrentProcess(), TOKEN_QUERY, &opened));
    const Handle token(opened);
    struct {
        TOKEN_USER about;
        std::array<BYTE, SECURITY_MAX_SID_SIZE> room_for_its_sid;
    } user{};
    DWORD size = 0;
    checked(::GetTokenInformation(token.get(), TokenUser, &user, sizeof user, &size));
    return text_of_sid(user.about.User.Sid);
}

}  // namespace

std::wstring widen(std::string_view utf8) {
    std::wstring text(utf8.size(), 0);
    const int size = static_cast<int>(utf8.size());
    text.resize(::MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, text.data(), size));
    return text;
}

std::string narrow(std::wstring_view utf16) {
    std::string text(3 * utf16.size(), 0);
    text.resize(::WideCharToMultiByte(CP_UTF8, 0, utf16.data(), static_cast<int>(utf16.size()),
                                      text.data(), static_cast<int>(text.size()), nullptr,
                                      nullptr));
    return text;
}

std::string last_error(DWORD code) {
    std::array<wchar_t, 512> words{};
    ::FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, code, 0,
                     words.data(), words.size(), nullptr);
    std::string text = narrow(words.data());
    text.erase(text.find_last_not_of(". \r\n") + 1);
    return text.empty() ? "Windows error " + std::to_string(code) : text;
}

Handle make_event() {
    return checked(Handle(::CreateEventW(nullptr, TRUE, FALSE, nullptr)));
}

bool wait_for(HANDLE event, HANDLE cutoff) {
    const std::array both{event, cutoff};
    return ::WaitForMultipleObjects(cutoff == nullptr ? 1 : 2, both.data(), FALSE, INFINITE) ==
           WAIT_OBJECT_0;
}

OwnerOnly::OwnerOnly() {
    // The user is the owner, nothing is inherited, and the user has all rights, here and below.
    const std::wstring user = this_user();
    const std::wstring rules = L"O:" + user + L"D:P(A;OICI;FA;;;" + user + L")";
    checked(::ConvertStringSecurityDescriptorToSecurityDescriptorW(
        rules.c_str(), SDDL_REVISION_1, &attributes_.lpSecurityDescriptor, nullptr));
}

bool is_owned_by_this_user(HANDLE object) {
    PSID owner = nullptr;
    PSECURITY_DESCRIPTOR descriptor = nullptr;
    if (const DWORD code = ::GetSecurityInfo(object, SE_KERNEL_OBJECT, OWNER_SECURITY_INFORMATION,
                                             &owner, nullptr, nullptr, nullptr, &descriptor)) {
        throw Error(last_error(code));
    }
    const bool ours = owner != nullptr && text_of_sid(owner) == this_user();
    ::LocalFree(descriptor);
    return ours;
}

}  // namespace vkit::os
