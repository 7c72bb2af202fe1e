#include "os/serial_port_list.hpp"

#include "os/windows/win32.hpp"

#include <devguid.h>
#include <setupapi.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace vkit::os {
namespace {

using PortText = std::array<wchar_t, 256>;

/// What Device Manager calls each port that it knows.
std::map<std::string, std::string> port_descriptions() {
    std::map<std::string, std::string> descriptions;
    HDEVINFO devices =
        ::SetupDiGetClassDevsW(&GUID_DEVCLASS_PORTS, nullptr, nullptr, DIGCF_PRESENT);
    SP_DEVINFO_DATA device{.cbSize = sizeof(SP_DEVINFO_DATA)};
    for (DWORD index = 0; ::SetupDiEnumDeviceInfo(devices, index, &device); ++index) {
        PortText name{};
        PortText description{};
        DWORD size = sizeof name;
        HKEY key =
            ::SetupDiOpenDevRegKey(devices, &device, DICS_FLAG_GLOBAL, 0, DIREG_DEV, KEY_READ);
        ::RegGetValueW(key, nullptr, L"PortName", RRF_RT_REG_SZ, nullptr, name.data(), &size);
        ::RegCloseKey(key);
        ::SetupDiGetDeviceRegistryPropertyW(devices, &device, SPDRP_DEVICEDESC, nullptr,
                                            reinterpret_cast<BYTE*>(description.data()),
                                            sizeof description - sizeof(wchar_t), nullptr);
        descriptions[narrow(name.data())] = narrow(description.data());
    }
    ::SetupDiDestroyDeviceInfoList(devices);
    return descriptions;
}

}  // namespace

std::vector<ListedPort> list_serial_ports() {
    std::vector<ListedPort> ports;
    HKEY key = nullptr;
    if (::RegOpenKeyExW(HKEY_LOCAL_MACHINE, LR"(HARDWARE\DEVICEMAP\SERIALCOMM)", 0, KEY_READ,
                        &key) != ERROR_SUCCESS) {
        return ports;
    }
    std::map<std::string, std::string> descriptions = port_descriptions();
    for (DWORD index = 0;; ++index) {
        PortText driver{};
        PortText name{};
        DWORD driver_size = driver.size();
        DWORD name_size = sizeof name - sizeof(wchar_t);
        if (::RegEnumValueW(key, index, driver.data(), &driver_size, nullptr, nullptr,
                            reinterpret_cast<BYTE*>(name.data()), &name_size) != ERROR_SUCCESS) {
            break;
        }
        ports.push_back({narrow(name.data()), descriptions[narrow(name.data())]});
    }
    ::RegCloseKey(key);
    std::ranges::sort(ports, {}, [](const ListedPort& port) {
        return std::tuple(port.description.find("USB") == std::string::npos, port.name.size(),
                          port.name);
    });
    return ports;
}

}  // namespace vkit::os
