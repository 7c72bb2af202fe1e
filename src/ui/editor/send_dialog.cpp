#include "ui/editor/send_dialog.hpp"

#include <nlohmann/json.hpp>

#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

std::string text_under(const nlohmann::json& object, const char* name) {
    return object.at(name).is_null() ? "" : object.at(name).get<std::string>();
}

}  // namespace

void SendDialog::draw(Context& context) {
    Client& client = context.client;
    if (context.take(Action::send_to_kit)) {
        state_ = state_ == "sending" || state_ == "needs_consent" ? state_ : "";
        list_ports(client);
    }
    if (state_ == "sending" && !client.awaits("send_status") && !client.awaits("send_project")) {
        client.call_then("send_status", {}, [this, &client](const CallResult& result) {
            take_status(client, result);
        });
    }
    if (std::exchange(wants_opening_, false) && !ImGui::IsPopupOpen("send")) {
        ImGui::OpenPopup("send");
    }
    in_sight_ = begin_dialog("send", "Send to a kit", px(500));
    if (!in_sight_) {
        state_ = state_ == "needs_consent" ? "" : state_;
        return;
    }
    if (state_ == "sending") {
        draw_progress(client);
    } else if (state_ == "needs_consent") {
        draw_question(client);
    } else {
        draw_choice(client);
    }
    ImGui::EndPopup();
}

void SendDialog::list_ports(Client& client) {
    client.call_then("serial_ports", {}, [this](const CallResult& result) {
        // Only now, since the list would move the controls from under the pointer.
        wants_opening_ = true;
        ports_.clear();
        for (const auto& port :
             nlohmann::json::parse(result.error.empty() ? result.result : "[]")) {
            ports_.push_back({text_under(port, "port"), text_under(port, "description")});
        }
    });
}

void SendDialog::send(Client& client, bool erase) {
    state_ = "sending";
    stage_.clear();
    progress_ = 0;
    client.call_then("send_project", {{"port", port_}, {"erase", erase}},
                     [this, &client](const CallResult& result) { take_status(client, result); });
}

void SendDialog::take_status(Client& client, const CallResult& result) {
    state_ = "failed";
    message_ = result.error;
    if (result.error.empty()) {
        const auto status = nlohmann::json::parse(result.result);
        state_ = text_under(status, "state");
        stage_ = text_under(status, "stage");
        message_ = text_under(status, "message");
        progress_ = status.at("progress").get<float>();
    }
    wants_opening_ = wants_opening_ || state_ == "needs_consent";
    if (!in_sight_ && state_ == "done") {
        client.notices.tell(message_);
    } else if (!in_sight_ && state_ == "failed") {
        client.notices.complain(message_);
    }
}

void SendDialog::draw_choice(Client& client) {
    paragraph(ports_.empty()
                  ? "No serial port was found. Plug the kit in and look again, or type its port."
                  : "Choose the port that the kit is on, or type it.",
              {Face::small, ink::muted});
    for (int index = 0; const os::ListedPort& port : ports_) {
        if (list_row(index++, control_height(), port.name == port_)) {
            port_ = port.name;
        }
        Box line = last_item_box().inset(px(10), 0);
        write(line.take_left(px(150)), port.name, {Face::mono});
        write(line, port.description, {Face::small, ink::muted});
    }
    const float width = remaining_box().width - button_width("Look again") - px(8);
    const bool entered =
        text_field("kit port", "The kit's serial port", port_, {Face::mono, width});
    ImGui::SameLine(0, px(8));
    if (button("Look again")) {
        list_ports(client);
    }
    if (!state_.empty()) {
        paragraph(state_ == "done" ? message_ : "Not sent: " + message_,
                  {.colour = state_ == "done" ? ink::green : ink::red});
    }
    reserve(0, px(4));
    ImGui::BeginDisabled(port_.empty());
    if ((button("Send", Emphasis::primary) || entered) && !port_.empty()) {
        send(client, false);
    }
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (button("Close")) {
        ImGui::CloseCurrentPopup();
    }
}

void SendDialog::draw_progress(Client& client) {
    write(reserve(0, px(22)), port_, {Face::small_mono, ink::muted});
    write(reserve(0, px(22)), stage_);
    Box bar = reserve(0, px(6));
    fill(bar, ink::hovered, px(3));
    fill(bar.take_left(bar.width * progress_), ink::accent, px(3));
    reserve(0, px(8));
    if (button("Stop")) {
        client.call("stop_sending");
    }
}

void SendDialog::draw_question(Client& client) {
    paragraph(capitalised(message_) + ".");
    paragraph("Nothing has been changed on " + port_ +
                  ". If you go on, what the kit holds is lost; 'vkit dump' makes a copy of it.",
              {Face::small, ink::muted});
    reserve(0, px(4));
    if (button("Erase and send", Emphasis::primary)) {
        send(client, true);
    }
    ImGui::SameLine();
    if (button("Keep it")) {
        state_.clear();
    }
}

}  // namespace vkit::ui
