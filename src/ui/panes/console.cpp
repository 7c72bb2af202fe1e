#include "ui/panes/console.hpp"

#include <utility>

#include "core/error.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"

namespace vkit::ui {

float Console::height() {
    return control_height() + px(20);
}

void Console::draw(Context& context, Box area) {
    rule_across(area.x, area.y, area.width);
    const Box line = take_toolbar(area);
    place_in(line);
    if (context.take(Action::type_command) || std::exchange(keep_focus_, false)) {
        focus_next_item();
    }
    const std::string hint =
        "Send hex and \"text\", such as " + context.client.board().spec().example;
    keep_focus_ = text_field(
        "console", hint, line_,
        {Face::mono, line.width - button_width("Send") - px(8), [this](const auto& text, bool up) {
             return up ? history_.older(text) : history_.newer(text);
         }});
    ImGui::SameLine();
    if (button("Send") || keep_focus_) {
        submit(context);
    }
}

void Console::submit(Context& context) {
    Notices& notices = context.client.notices;
    notices.dismiss(complaint_);
    try {
        if (const Bytes bytes = parse_bytes(line_); !bytes.empty()) {
            context.client.send(bytes);
            history_.add(line_);
        }
        line_.clear();
    } catch (const InputError& error) {
        complaint_ = std::string("Nothing was sent: ") + error.what();
        notices.complain(complaint_);
    }
}

}  // namespace vkit::ui
