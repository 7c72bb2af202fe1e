// A host for Windows that knows nothing of vkit.
//   host.exe ask PORT HEX SIZE   sends bytes, and prints the reply. A PORT of - is VKIT_PORT.
//   host.exe lines PORT          prints CTS and DSR, and waits for a reply with WaitCommEvent
//   host.exe call JSON           sends a line to the pipe VKIT_CONTROL, and prints the reply
//   host.exe echo WORD...        prints each word on a line, and exits with their number
//   host.exe family              starts a copy of itself, and both wait for ever
#include <winsock2.h>

#include <windows.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace {

void require(bool condition, const char* what) {
    if (!condition) {
        std::fprintf(stderr, "host: %s failed with error %lu\n", what, GetLastError());
        std::exit(100);
    }
}

HANDLE open_file(const std::string& path) {
    HANDLE file = CreateFileA(path.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING,
                              0, nullptr);
    require(file != INVALID_HANDLE_VALUE, "CreateFile");
    return file;
}

HANDLE open_com_port(const std::string& name) {
    HANDLE port = open_file(R"(\\.\)" + name);
    DCB line{.DCBlength = sizeof(DCB)};
    COMMTIMEOUTS timeouts{.ReadTotalTimeoutConstant = 60'000};
    require(GetCommState(port, &line) &&
                BuildCommDCBA("baud=115200 parity=N data=8 stop=1", &line) &&
                SetCommState(port, &line) && SetCommTimeouts(port, &timeouts),
            "setting up the port");
    return port;
}

/// A socket that is not overlapped can be read and written as a file is.
HANDLE open_socket(const std::string& url) {
    WSADATA about;
    WSAStartup(MAKEWORD(2, 2), &about);
    const SOCKET socket = WSASocketW(AF_INET, SOCK_STREAM, 0, nullptr, 0, 0);
    sockaddr_in address{.sin_family = AF_INET};
    address.sin_port = htons(static_cast<u_short>(std::stoi(url.substr(url.rfind(':') + 1))));
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    require(connect(socket, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0, "connect");
    return reinterpret_cast<HANDLE>(socket);
}

void put(HANDLE file, const std::string& bytes) {
    DWORD size = 0;
    require(WriteFile(file, bytes.data(), static_cast<DWORD>(bytes.size()), &size, nullptr) &&
                size == bytes.size(),
            "WriteFile");
}

int get(HANDLE file) {
    unsigned char byte = 0;
    DWORD size = 0;
    require(ReadFile(file, &byte, 1, &size, nullptr) && size == 1, "ReadFile");
    return byte;
}

/// The next byte of data, past Telnet's commands.
int get_telnet(HANDLE file) {
    constexpr int command = 255;
    constexpr int option_start = 250;
    constexpr int option_end = 240;
    int byte = 0;
    while ((byte = get(file)) == command && (byte = get(file)) != command) {
        if (byte == option_start) {
            while (get(file) != command || get(file) != option_end) {
            }
        } else if (byte > option_start) {
            get(file);
        }
    }
    return byte;
}

void ask(const std::string& name, const std::string& hex, int size) {
    HANDLE port = name.find("://") == std::string::npos ? open_com_port(name) : open_socket(name);
    std::string bytes;
    for (std::size_t at = 0; at < hex.size(); at += 2) {
        bytes += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
    }
    put(port, bytes);
    // The kit's power-up reports may come first.
    for (bool begun = false; size > 0;) {
        const int byte = name.starts_with("rfc2217") ? get_telnet(port) : get(port);
        begun = begun || byte == 0x61;
        if (begun) {
            std::printf("%02x", byte);
            --size;
        }
    }
}

void use_lines(const std::string& name) {
    HANDLE port = open_com_port(name);
    DWORD lines = 0;
    DWORD event = 0;
    require(EscapeCommFunction(port, SETDTR) && GetCommModemStatus(port, &lines), "the lines");
    require(SetCommMask(port, EV_RXCHAR), "SetCommMask");
    put(port, "\x01");
    require(WaitCommEvent(port, &event, nullptr) && event == EV_RXCHAR, "WaitCommEvent");
    std::printf("cts=%d dsr=%d %02x", (lines & MS_CTS_ON) != 0, (lines & MS_DSR_ON) != 0,
                get(port));
}

void call(const std::string& request) {
    HANDLE pipe = open_file(std::getenv("VKIT_CONTROL"));
    put(pipe, request + "\n");
    for (int byte = 0; (byte = get(pipe)) != '\n';) {
        std::putchar(byte);
    }
}

void start_copy() {
    std::string command = std::string(GetCommandLineA()) + " younger";
    STARTUPINFOA startup{.cb = sizeof(STARTUPINFOA)};
    PROCESS_INFORMATION copy;
    require(CreateProcessA(nullptr, command.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                           &startup, &copy),
            "CreateProcess");
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.at(0) == "ask") {
        ask(words.at(1) == "-" ? std::getenv("VKIT_PORT") : words[1], words.at(2),
            std::stoi(words.at(3)));
    } else if (words[0] == "lines") {
        use_lines(words.at(1));
    } else if (words[0] == "call") {
        call(words.at(1));
    } else if (words[0] == "echo") {
        for (int index = 2; index < argc; ++index) {
            std::puts(argv[index]);
        }
        return argc - 2;
    } else {
        if (words.size() == 1) {
            start_copy();
        }
        std::puts("waiting");
        std::fflush(stdout);
        Sleep(INFINITE);
    }
}
