#include "ui/panes/stage_trim.hpp"

#include <algorithm>
#include <filesystem>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

std::string emulator_summary(const Context& context) {
    const Board& board = context.client.board();
    const EmulatorStatus& status = context.client.status();
    std::string summary = std::to_string(board.baud()) + " baud";
    for (const std::filesystem::path& source : status.choice.sources) {
        summary += "  ·  " + file_name_of(source);
    }
    if (!status.flash.empty()) {
        summary += "  ·  kept in " + file_name_of(status.flash);
    }
    return summary;
}

void draw_buzzer(Context& context, const Box& box) {
    const bool sounding = context.client.board().buzzing();
    const bool muted = context.preferences.muted;
    if (hot_spot("buzzer", box)) {
        perform(Action::mute, context);
    }
    tooltip(with_keys(muted ? "Let the buzzer be heard" : "Mute the buzzer", Action::mute));
    if (sounding) {
        fill(box, ink::amber, box.height / 2);
    } else {
        outline(box, ImGui::IsItemHovered() ? ink::faint : ink::hovered, box.height / 2);
    }
    const ImU32 colour = sounding ? ink::well : ink::muted;
    Box content = box.inset(px(10), 0);
    draw_icon(muted ? Icon::muted : Icon::speaker, content.take_left(px(16)).centre(), colour, 14);
    write(content, "Buzzer", {Face::small, colour, Align::right});
}

/// At the right of `area`, from which it takes its room.
void draw_firmware_chooser(Client& client, Box& area) {
    const std::string current(client.board().firmware().name);
    const std::string caption = area.width > px(440) ? "firmware " + current : current;
    const float width = measure(caption, Face::small).x + px(40);
    place_in(area.take_right(width).centred(width, control_height()));
    area.take_right(px(8));
    drop_button("firmware", caption, width, Face::small);
    tooltip("The firmware. A change restarts the kit, which keeps its memory.");
    if (!begin_drop_down("firmware", px(280), Align::right)) {
        return;
    }
    for (const FirmwareSpec& firmware : client.board().spec().firmwares) {
        const std::string name(firmware.name);
        if (menu_item(name.c_str(), firmware.description, name == current) && name != current) {
            client.call("firmware", {{"name", name}});
        }
    }
    ImGui::EndPopup();
}

void draw_select_line(Client& client, const Box& box) {
    const std::vector<Signal> signals = client.board().signals();
    const auto select = std::ranges::find(signals, "spi_ss", &Signal::name);
    const bool low = select != signals.end() && !select->level;
    ImGui::SetCursorScreenPos({box.x + px(16), box.y - px(3)});
    if (chip("select", low ? "SS low" : "SS high", true, low ? ink::green : ink::amber)) {
        client.call(low ? "deselect" : "select");
    }
    tooltip("Drive the switch's SS line. Taking it high drops an unfinished command.");
}

void draw_hotkey(const Box& box, const KeyCaption& caption) {
    const ImU32 colour = caption.pressed ? ink::well : ink::text;
    fill(box, caption.pressed ? ink::accent : ink::raised, px(4));
    if (caption.latched) {
        draw_icon(Icon::lock, box.centre(), colour, 11);
    } else {
        write(box, caption.hotkey, {Face::small_mono, colour, Align::centre});
    }
}

void draw_stacked_caption(const Box& area, const KeyCaption& caption) {
    const float line = px(16);
    const bool has_badge = (!caption.hotkey.empty() || caption.latched) && area.height >= 2 * line;
    Box stack = area.centred(area.width, has_badge ? 2 * line : line);
    // The number matters more than its sign.
    const bool fits = measure(caption.number, Face::small_mono).x <= area.width;
    write(stack.take_top(line), std::string_view(caption.number).substr(fits ? 0 : 1),
          {Face::small_mono, ink::muted});
    if (has_badge) {
        draw_hotkey(stack.take_left(line), caption);
    }
}

}  // namespace

void draw_key_caption(const Box& area, const KeyCaption& caption) {
    const bool beside = area.height > px(22);
    if (beside && area.width < px(70)) {
        return draw_stacked_caption(area, caption);
    }
    const float gap = px(6);
    const float height = beside ? px(20) : area.height;
    float room = area.width + gap;
    const auto fitted = [&](float width) {
        width = width > 0 && width + gap <= room ? width + gap : 0;
        room -= width;
        return width;
    };
    const float number = fitted(measure(caption.number, Face::small_mono).x);
    const float badge = fitted(caption.hotkey.empty() && !caption.latched ? 0 : height);
    // Beside a number there is room for the name or the address, and only a large key has both.
    const bool named = !caption.name.empty() && area.width >= px(100);
    const bool addressed = caption.number.empty() || area.width >= px(named ? 150 : 80);
    const float address = fitted(addressed ? measure(caption.address, Face::small_mono).x : 0);
    const float name =
        fitted(named ? std::min(measure(caption.name, Face::small).x, room - gap) : 0);

    Box line = area.centred(beside ? area.width : number + badge + address + name - gap, height);
    if (badge > 0) {
        draw_hotkey(line.take_left(badge).take_left(height), caption);
    }
    write(line.take_left(number), caption.number, {Face::small_mono, ink::muted});
    if (address > 0) {
        write(line.take_left(address), caption.address,
              {Face::small_mono, number > 0 ? ink::faint : ink::muted});
    }
    if (name > 0) {
        write(line.take_left(name), caption.name, {Face::small, ink::muted});
    }
}

void draw_unit_frame(Context& context, int unit, const Box& area) {
    const UnitState state = context.client.board().unit_state(unit);
    const std::string name = "Unit " + std::to_string(unit + 1);
    const bool chosen = unit == context.unit;
    Box line = Box(area).take_top(px(26));
    if (hot_spot(name.c_str(), line)) {
        context.unit = unit;
    }
    tooltip(with_keys("The chosen unit has the hotkeys, and the tabs show it", Action::next_unit));
    outline(area.inset(-px(2), -px(2)), chosen ? ink::accent : ink::line, px(6));

    line = line.inset(px(6), 0);
    write_next(line, name, px(8), {Face::small, chosen ? ink::accent : ink::muted});
    const std::string id = state.id ? "id " + hex_number(*state.id, 2) : "";
    write_next(line, id, px(8), {Face::small_mono, ink::muted});
    if (!state.conditions.empty()) {
        write(line, state.conditions.front().code, {Face::small, ink::faint, Align::right});
    }
}

void draw_stage_header(Context& context, Box area) {
    const Board& board = context.client.board();
    const Kit& kit = board.kit();
    if (kit.spec().has_buzzer) {
        draw_buzzer(context, area.take_right(px(92)).centred(px(88), px(26)));
    } else if (kit.spec().has_select_line) {
        draw_select_line(context.client, area.take_right(px(84)).centred(px(84), px(24)));
    } else if (kit.spec().firmwares.size() > 1) {
        draw_firmware_chooser(context.client, area);
    }
    const int keys = board.switches_per_unit();
    const bool as_described = keys == std::ssize(kit.parts) && &board.part(0) == kit.parts.front();
    write(area.take_top(px(26)),
          as_described ? capitalised(kit.description)
                       : std::string(kit.spec().title) + " with " + std::to_string(keys) + " x " +
                             std::string(board.part(0).description),
          {Face::strong});
    write(area.take_top(px(18)), emulator_summary(context), {Face::small, ink::muted});
}

void draw_stage_footer(const Context& context, const Box& area, bool folded) {
    const Client& client = context.client;
    const auto say = [&](std::string_view text, ImU32 colour) {
        write(area, text, {Face::small, colour, Align::centre});
    };
    const std::vector<Condition> conditions = client.board().unit_state(context.unit).conditions;
    if (!client.board().powered()) {
        say("The power is off", ink::red);
    } else if (client.awaits("stop_film")) {
        say("Drawing the GIF...", ink::accent);
    } else if (client.status().film_ended) {
        say("The film has ended. Ctrl+G saves it.", ink::amber);
    } else if (!conditions.empty()) {
        const std::string_view message = conditions.front().message;
        const float width = std::min(measure(message, Face::small).x + px(24), area.width);
        fill(area.centred(width, px(24)), ink::faded(ink::amber, 0.12F), px(12));
        say(message, ink::amber);
        hot_spot("condition", area);
        tooltip(width < area.width ? "" : message);
    } else if (client.status().hit) {
        say("Paused at " + client.status().hit->spec + ". Space resumes.", ink::amber);
    } else if (client.status().playback) {
        return;  // the player says what is going on
    } else if (client.status().paused) {
        say("Paused. Latch a key with a right-click, then step to see it scanned.", ink::amber);
    } else if (!client.status().film.empty()) {
        say("Filming to " + file_name_of(client.status().film) + ". Ctrl+G stops and saves it.",
            ink::red);
    } else if (!client.status().recording.empty()) {
        say("Recording to " + file_name_of(client.status().recording), ink::red);
    } else if (folded) {
        say("The panel is folded to fit. Right-click latches a key.", ink::faint);
    } else if (client.board().unit_count() > 1) {
        say("Tab chooses the next unit. Right-click latches a key.", ink::faint);
    } else {
        say("Click a key or type its hotkey. Right-click latches it.", ink::faint);
    }
}

}  // namespace vkit::ui
