#include "ui/panels/stage_trim.hpp"

#include <algorithm>
#include <filesystem>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"

namespace vkit::ui {
namespace {

std::string bench_summary(const Context& context) {
    const Board& board = context.client.board();
    const BenchStatus& status = context.client.status();
    std::string summary = std::to_string(board.baud()) + " baud";
    if (board.unit_count() > 1) {
        summary += "  ·  unit " + std::to_string(context.unit + 1) + " of " +
                   std::to_string(board.unit_count());
    }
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
    write(content, "Buzzer", {Font::small, colour, Align::right});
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

}  // namespace

void draw_key_caption(const Box& area, const KeyCaption& caption) {
    const float gap = px(6);
    const float badge = caption.hotkey.empty() && !caption.latched ? 0 : area.height;
    float address =
        caption.address.empty() ? 0 : measure(caption.address, Font::small_mono).x + gap;
    float name = caption.name.empty() ? 0 : measure(caption.name, Font::small).x + gap;
    address = badge + address > area.width || area.width < px(44) ? 0 : address;
    name = std::min(name, area.width - badge - address);
    name = address == 0 || area.width < px(130) ? 0 : name;

    Box line = area.centred(badge + address + name, area.height);
    if (badge > 0) {
        const Box key = line.take_left(badge);
        const ImU32 colour = caption.pressed ? ink::well : ink::text;
        fill(key, caption.pressed ? ink::accent : ink::raised, px(4));
        if (caption.latched) {
            draw_icon(Icon::lock, key.centre(), colour, 11);
        } else {
            write(key, caption.hotkey, {Font::small_mono, colour, Align::centre});
        }
    }
    line.take_left(gap);
    if (address > 0) {
        write(line.take_left(address), caption.address, {Font::small_mono, ink::muted});
    }
    if (name > 0) {
        write(line, caption.name, {Font::small, ink::muted});
    }
}

void draw_stage_header(Context& context, Box area) {
    const Kit& kit = context.client.board().kit();
    if (kit.spec().has_buzzer) {
        draw_buzzer(context, area.take_right(px(92)).centred(px(88), px(26)));
    } else if (kit.spec().has_select_line) {
        draw_select_line(context.client, area.take_right(px(84)).centred(px(84), px(24)));
    }
    write(area.take_top(px(26)), capitalised(kit.description), {Font::strong});
    write(area.take_top(px(18)), bench_summary(context), {Font::small, ink::muted});
}

void draw_stage_footer(const Context& context, const Box& area) {
    const Client& client = context.client;
    const auto say = [&](std::string_view text, ImU32 colour) {
        write(area, text, {Font::small, colour, Align::centre});
    };
    if (!client.board().powered()) {
        say("The power is off", ink::red);
    } else if (client.awaits("gif")) {
        say("Drawing the GIF...", ink::accent);
    } else if (client.status().paused) {
        say("Paused. Latch a key with a right-click, then step to see it scanned.", ink::amber);
    } else if (!client.status().recording.empty()) {
        say("Recording to " + file_name_of(client.status().recording), ink::red);
    } else if (client.board().unit_count() > 1) {
        say("Tab gives the hotkeys to the next unit. Right-click latches a key.", ink::faint);
    } else {
        say("Click a key or type its hotkey. Right-click latches it.", ink::faint);
    }
}

}  // namespace vkit::ui
