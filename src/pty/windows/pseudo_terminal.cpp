// Windows has no ptys, and so none of what vkit does with one.
#include "pty/pseudo_terminal.hpp"

#include "core/error.hpp"
#include "pty/modem_lines.hpp"
#include "pty/symlink.hpp"
#include "pty/usb_device.hpp"

namespace vkit::pty {

bool has_pseudo_terminals() {
    return false;
}

std::unique_ptr<LocalTransport> open_pseudo_terminal(os::EventLoop& /*loop*/, int /*baud*/,
                                                     const os::Stream::Callbacks& /*callbacks*/,
                                                     os::Callback /*on_change*/) {
    return nullptr;
}

os::Variables modem_line_variables() {
    return {};
}

std::unique_ptr<Symlink> claim_symlink(const std::filesystem::path& /*path*/,
                                       const std::string& /*own_pty*/) {
    throw InputError(
        "--link needs a pty, which Windows lacks; for a port that stays the same, use "
        "--rfc2217 2217 or --device COM7");
}

std::unique_ptr<UsbDevice> make_usb_device() {
    throw InputError("--usb works only on Linux; on Windows a host must be given its port's name");
}

}  // namespace vkit::pty
