#pragma once

#include <string>
#include <vector>

#include "os/serial_port_list.hpp"
#include "ui/context.hpp"

namespace vkit::ui {

/// "Send to a kit": the choice of a port, the transfer's progress, and the consent to erase.
class SendDialog {
public:
    void draw(Context& context);

private:
    void list_ports(Client& client);
    void send(Client& client, bool erase);
    void take_status(Client& client, const CallResult& result);
    void draw_choice(Client& client);
    void draw_progress(Client& client);
    void draw_question(Client& client);

    std::vector<os::ListedPort> ports_;
    std::string port_;
    bool in_sight_ = false;
    bool wants_opening_ = false;

    /// As `send_status` gives them.
    std::string state_;
    std::string stage_;
    std::string message_;
    float progress_ = 0;
};

}  // namespace vkit::ui
