#include <fmt/core.h>

#include <algorithm>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"
#include "ui/opening.hpp"
#include "ui/panes/kit_chooser.hpp"
#include "ui/panes/panes.hpp"

namespace vkit::ui {
namespace {

void action_button(Context& context, Action action, Icon icon, std::string_view tip,
                   ImU32 colour = ink::muted) {
    if (icon_button(icon, with_keys(tip, action), colour)) {
        perform(action, context);
    }
    ImGui::SameLine(0, px(2));
}

void action_item(Context& context, Action action, const char* caption) {
    if (menu_item(caption, keys_of(action))) {
        perform(action, context);
    }
}

/// `name` is its tooltip.
void menu_button(Context& context, Icon icon, const char* name, void (*draw_items)(Context&),
                 ImU32 colour = ink::muted) {
    if (icon_button(icon, name, colour)) {
        ImGui::OpenPopup(name);
    }
    ImGui::SameLine(0, px(2));
    if (begin_drop_down(name, px(290), Align::right)) {
        draw_items(context);
        ImGui::EndPopup();
    }
}

void draw_port(Client& client, Box area) {
    const EmulatorStatus& status = client.status();
    const char* host = status.host_attached ? "Host attached" : "No host";
    const bool roomy = area.width > px(290);
    const float host_width = px(28) + (roomy ? measure("Host attached", Face::small).x : 0);
    const float wanted = measure(status.port, Face::mono).x + px(42);

    Box port = area.take_left(std::min(wanted, area.width - host_width));
    if (hot_spot("port", port)) {
        ImGui::SetClipboardText(status.port.c_str());
        client.notices.tell("Copied " + status.port);
    }
    tooltip("Open " + status.port + " at " + std::to_string(client.board().baud()) +
            " baud. Click to copy its name.");
    const bool hovered = ImGui::IsItemHovered();
    outline(port, hovered ? ink::faint : ink::hovered, px(6));
    draw_icon(Icon::copy, port.take_right(px(30)).centre(), hovered ? ink::text : ink::faint, 14);
    port.take_left(px(10));
    write(port, status.port, {Face::mono});

    Box lamp = area.take_left(host_width);
    hot_spot("host", lamp);
    tooltip(status.host_attached ? "A program has the port open" : "No program has the port open");
    lamp.take_left(px(8));
    dot(lamp.take_left(px(18)).centre(), px(4), status.host_attached ? ink::green : ink::faint);
    if (roomy) {
        write(lamp, host, {Face::small, status.host_attached ? ink::text : ink::muted});
    }
}

void draw_speed(Client& client) {
    const EmulatorStatus& status = client.status();
    drop_button("speed", fmt::format("{:g}×", status.speed), px(78));
    tooltip("Virtual seconds per second");
    ImGui::SameLine();
    if (!begin_drop_down("speed", px(210))) {
        return;
    }
    for (const double factor : {0.01, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0, 100.0}) {
        const std::string caption =
            fmt::format("{:g}×{}", factor, factor == 1 ? "  real time" : "");
        if (menu_item(caption.c_str(), "", factor == status.speed)) {
            client.call("speed", {{"factor", factor}});
        }
    }
    ImGui::Separator();
    if (menu_item("Fast link", "", status.fast_link)) {
        client.call("fast_link", {{"on", !status.fast_link}});
    }
    tooltip("Skip ahead while the host only waits for the wire or the flash");
    ImGui::EndPopup();
}

void draw_transport(Context& context, const Box& area) {
    Client& client = context.client;
    const bool paused = client.status().paused;
    const bool powered = client.board().powered();
    place_in(area);
    action_button(context, Action::power, Icon::power, powered ? "Power off" : "Power on",
                  powered ? ink::green : ink::red);
    action_button(context, Action::pause, paused ? Icon::play : Icon::pause,
                  paused ? "Resume" : "Pause", paused ? ink::amber : ink::muted);
    action_button(context, Action::step_tick, Icon::step, "Step one tick");
    action_button(context, Action::step_event, Icon::next, "Step to the next event");
    ImGui::SameLine();
    draw_speed(client);

    Box clock = area;
    clock.take_left(ImGui::GetCursorScreenPos().x - area.x + px(4));
    // In a region of its own, so that a tick repaints nothing else.
    const Region region("clock", clock, false, Region::fixed);
    hot_spot("clock", clock);
    tooltip("Virtual time");
    write(clock, clock_text(client.board().now(), paused ? 6 : 0),
          {Face::mono, paused ? ink::amber : ink::text});
}

void draw_view_menu(Context& context) {
    Preferences& preferences = context.preferences;
    if (menu_item("Tools beside the panel", "", !preferences.tools_below)) {
        preferences.tools_below = false;
    }
    if (menu_item("Tools below the panel", "", preferences.tools_below)) {
        preferences.tools_below = true;
    }
    ImGui::Separator();
    action_item(context, Action::zoom_in, "Larger text");
    action_item(context, Action::zoom_out, "Smaller text");
    action_item(context, Action::zoom_reset, "Normal text");
    ImGui::Separator();
    action_item(context, Action::help, "Keyboard shortcuts");
    action_item(context, Action::quit, "Quit");
}

void draw_open_menu(Context& context) {
    const KitChoice now = current_choice(context.client);
    action_item(context, Action::new_project, "New project...");
    action_item(context, Action::open_file, "Project, pictures or scenario...");
    ImGui::BeginDisabled(!now.kit->spec().has_firmware);
    if (menu_item("The built-in demo")) {
        open_choice(context, {.kit = now.kit, .image = now.image});
    }
    if (menu_item("Blank memory")) {
        open_choice(context, {.kit = now.kit, .image = now.image, .blank = true});
    }
    ImGui::EndDisabled();
    if (now.sources.empty()) {
        return;
    }
    action_item(context, Action::send_to_kit, "Send to a kit...");
    ImGui::Separator();
    KitChoice next = now;
    const auto option = [](const char* caption, bool& on) {
        on = on != menu_item(caption, "", on);
    };
    bool fit = now.image.fit != Fit::exact;
    option("Scale pictures to fit", fit);
    next.image.fit = fit ? Fit::contain : Fit::exact;
    option("Dither greys", next.image.dither);
    option("Swap dark and light", next.image.invert);
    option("Take the shape from transparency", next.image.alpha);
    if (next != now) {
        open_choice(context, next);
    }
}

void draw_capture_menu(Context& context) {
    const bool recording = !context.client.status().recording.empty();
    const bool filming = !context.client.status().film.empty();
    action_item(context, Action::screenshot, "Save a screenshot...");
    action_item(context, Action::gif, filming ? "Stop and save the GIF" : "Film a GIF...");
    tooltip(filming ? ""
                    : "It shows what you and the host do until you stop it, for up to 10 minutes");
    action_item(context, Action::save_page, "Save a page that plays...");
    tooltip("One HTML file, whose keys anyone can press in a browser");
    action_item(context, Action::save_test, "Save as a test...");
    tooltip("The run so far, as a scenario");
    action_item(context, Action::record, recording ? "Stop recording" : "Record a scenario...");
    tooltip(recording ? "" : "The run so far, and all that follows until you stop");
}

void draw_menus(Context& context, const Box& area) {
    const EmulatorStatus& status = context.client.status();
    const bool capturing = !status.recording.empty() || !status.film.empty();
    place_in(area);
    menu_button(context, Icon::folder, "Open  (or drop files on the window)", draw_open_menu);
    menu_button(context, Icon::camera, "Capture", draw_capture_menu,
                capturing ? ink::red : ink::muted);
    action_button(context, Action::present, Icon::expand, "Present the panel alone");
    menu_button(context, Icon::menu, "View and help", draw_view_menu);
}

}  // namespace

void draw_bar(Context& context, KitChooser& kit_chooser, const Box& area) {
    fill(area, ink::surface);
    rule_across(area.x, area.bottom() - 1, area.width);
    Box line = area.centred(area.width - px(24), control_height());

    place_in(line);
    kit_chooser.draw(context);
    line.take_left(last_item_box().width + px(8));

    draw_menus(context, line.take_right(4 * (control_height() + px(2))));
    rule_down(line.take_right(px(16)).centre().x, line.y + px(4), line.height - px(8),
              ink::hovered);
    draw_transport(context, line.take_right(px(348)));
    line.take_right(px(8));
    draw_port(context.client, line);
}

}  // namespace vkit::ui
