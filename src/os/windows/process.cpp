#include "os/process.hpp"

#include <algorithm>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

// A child that vkit ends has the status that these signals give elsewhere.
constexpr int interrupt_signal = 2;
constexpr int kill_signal = 9;
constexpr int terminate_signal = 15;

/// So that the C runtime of the child splits the line into the same words again.
std::wstring command_line_of(const std::vector<std::string>& command) {
    std::string line;
    for (const std::string& word : command) {
        line += line.empty() ? "" : " ";
        if (!word.empty() && word.find_first_of(" \t\n\v\"") == std::string::npos) {
            line += word;
            continue;
        }
        line += '"';
        std::size_t backslashes = 0;  // they escape only before a quotation mark
        for (const char character : word) {
            line.append(character == '"' ? backslashes + 1 : 0, '\\') += character;
            backslashes = character == '\\' ? backslashes + 1 : 0;
        }
        line.append(backslashes, '\\') += '"';
    }
    return widen(line);
}

std::wstring environment_with(const Variables& variables) {
    const auto ignoring_case = [](const std::wstring& left, const std::wstring& right) {
        return ::CompareStringOrdinal(left.c_str(), -1, right.c_str(), -1, TRUE) == CSTR_LESS_THAN;
    };
    std::map<std::wstring, std::wstring, decltype(ignoring_case)> sorted;
    for (const auto& [name, value] : variables) {
        sorted.emplace(widen(name), widen(value));
    }
    wchar_t* const inherited = ::GetEnvironmentStringsW();
    for (std::wstring_view entry = inherited; !entry.empty();
         entry = entry.data() + entry.size() + 1) {
        // The name of a drive's current folder starts with an equals sign.
        if (const std::size_t equals = entry.find('=', 1); equals != std::wstring_view::npos) {
            sorted.emplace(entry.substr(0, equals), entry.substr(equals + 1));
        }
    }
    ::FreeEnvironmentStringsW(inherited);

    std::wstring block;
    for (const auto& [name, value] : sorted) {
        block.append(name).append(L"=").append(value) += L'\0';
    }
    return block;
}

/// Gives a child the standard streams, and no other handle: sockets would be inherited too.
class Inheritance {
public:
    Inheritance() {
        STARTUPINFOW& info = startup_.StartupInfo;
        info.cb = sizeof startup_;
        info.dwFlags = STARTF_USESTDHANDLES;
        info.hStdInput = pass(STD_INPUT_HANDLE);
        info.hStdOutput = pass(STD_OUTPUT_HANDLE);
        info.hStdError = pass(STD_ERROR_HANDLE);

        SIZE_T size = 0;
        ::InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
        attributes_.resize(size);
        startup_.lpAttributeList =
            reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes_.data());
        checked(::InitializeProcThreadAttributeList(startup_.lpAttributeList, 1, 0, &size));
        ::UpdateProcThreadAttribute(startup_.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                    static_cast<void*>(handles_.data()),
                                    handles_.size() * sizeof(HANDLE), nullptr, nullptr);
    }
    Inheritance(const Inheritance&) = delete;
    Inheritance& operator=(const Inheritance&) = delete;
    ~Inheritance() {
        ::DeleteProcThreadAttributeList(startup_.lpAttributeList);
        std::ranges::for_each(handles_, ::CloseHandle);
    }

    bool any() const { return !handles_.empty(); }
    STARTUPINFOW* startup() { return &startup_.StartupInfo; }

private:
    HANDLE pass(DWORD stream) {
        HANDLE copy = nullptr;
        if (::DuplicateHandle(::GetCurrentProcess(), ::GetStdHandle(stream), ::GetCurrentProcess(),
                              &copy, 0, TRUE, DUPLICATE_SAME_ACCESS)) {
            handles_.push_back(copy);
        }
        return copy;
    }

    std::vector<HANDLE> handles_;
    std::vector<BYTE> attributes_;
    STARTUPINFOEXW startup_{};
};

/// Its members end when its handle is closed, as it is when vkit is killed.
Handle make_job() {
    Handle job = checked(Handle(::CreateJobObjectW(nullptr, nullptr)));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    checked(::SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits,
                                      sizeof limits));
    return job;
}

/// False if the job's members have no window on show.
bool close_windows_of(HANDLE job) {
    bool any = false;
    for (HWND window = nullptr; (window = ::FindWindowExW(nullptr, window, nullptr, nullptr));) {
        DWORD id = 0;
        ::GetWindowThreadProcessId(window, &id);
        const Handle owner(::OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, FALSE, id));
        BOOL member = FALSE;
        if (owner && ::IsWindowVisible(window) && ::IsProcessInJob(owner.get(), job, &member) &&
            member) {
            any = ::PostMessageW(window, WM_CLOSE, 0, 0) || any;
        }
    }
    return any;
}

}  // namespace

struct ChildProcess::State {
    Handle job = make_job();
    Handle process;
};

ChildProcess::ChildProcess(std::vector<std::string> command, const Variables& variables)
    : state_(std::make_unique<State>()) {
    Inheritance inheritance;
    PROCESS_INFORMATION child{};
    // It waits until it is in the job, so that none of its own children can be left out.
    if (!::CreateProcessW(
            nullptr, command_line_of(command).data(), nullptr, nullptr, inheritance.any(),
            CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT,
            environment_with(variables).data(), nullptr, inheritance.startup(), &child)) {
        const DWORD error = ::GetLastError();
        throw InputError("cannot run " + command.front() + ": " + last_error(error) +
                         (error == ERROR_FILE_NOT_FOUND
                              ? "; for a batch file or a command of the shell, put cmd /c first"
                              : ""));
    }
    state_->process = Handle(child.hProcess);
    const Handle thread(child.hThread);
    ::AssignProcessToJobObject(state_->job.get(), child.hProcess);
    ::ResumeThread(thread.get());
}

ChildProcess::~ChildProcess() = default;

void ChildProcess::pass_on(StopSignal /*signal*/) {
    ask_to_stop();
}

/// Only a window can be asked. Ctrl+C would reach every program on the console.
void ChildProcess::ask_to_stop() {
    if (!is_set(state_->process.get()) && !close_windows_of(state_->job.get())) {
        ::TerminateJobObject(state_->job.get(), killed_status + terminate_signal);
    }
}

void ChildProcess::kill() {
    if (!is_set(state_->process.get())) {
        ::TerminateJobObject(state_->job.get(), killed_status + kill_signal);
    }
}

int ChildProcess::wait() {
    DWORD status = 0;
    wait_for(state_->process.get(), nullptr);
    ::GetExitCodeProcess(state_->process.get(), &status);
    return status == CONTROL_C_EXIT ? killed_status + interrupt_signal : static_cast<int>(status);
}

}  // namespace vkit::os
