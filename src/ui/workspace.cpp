#include "ui/workspace.hpp"

#include <algorithm>
#include <cmath>

#include "core/strings.hpp"
#include "ui/look/widgets.hpp"
#include "ui/panes/panes.hpp"

namespace vkit::ui {
namespace {

void draw_warning_count(Context& context, const Box& area) {
    const std::size_t count = context.client.traffic.warning_count();
    if (count == 0) {
        return;
    }
    const std::string number = count > 999 ? "999+" : std::to_string(count);
    Box pill = area.centred(measure(number, Face::small).x + px(35), px(24));
    if (hot_spot("warnings", pill)) {
        perform(Action::next_warning, context);
    }
    tooltip(with_keys(counted(count, "warning") + ". Go to the next", Action::next_warning));
    fill(pill, ink::faded(ink::amber, ImGui::IsItemHovered() ? 0.24F : 0.14F), px(12));
    pill.take_left(px(8));
    draw_icon(Icon::warning, pill.take_left(px(14)).centre(), ink::amber, 13);
    write(pill.inset(px(4), 0), number, {Face::small, ink::amber});
}

}  // namespace

Workspace::Workspace(Context& context) : context_(context) {
    for (const auto make :
         {make_monitor, make_command_picker, make_memory_browser, make_flow_view, make_inspector,
          make_analyser, make_rewinder, make_fault_list, make_edit_tab}) {
        tools_.push_back(make(context));
    }
}

void Workspace::draw() {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::Begin("workspace", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | Region::fixed |
                     ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoNav);
    ImGui::PopStyleVar();

    context_.editor.follow();
    const bool wants_console = context_.asked == Action::type_command;
    const bool wants_traffic =
        context_.asked == Action::search || context_.asked == Action::reveal_row;
    if (wants_traffic || (wants_console && !chosen_tool().has_console())) {
        select_tab(0);
    }
    show(context_.presenting ? nullptr : &chosen_tool());

    Box area{0, 0, size.x, size.y};
    if (shown_ != nullptr) {
        draw_bar(context_, kit_chooser_, area.take_top(px(50)));
        draw_playback(context_, area);
        Box tools = split(area);
        draw_tabs(tools.take_top(px(42)));
        const Region region(shown_->name(), tools, false, Region::fixed);
        if (shown_->has_console()) {
            context_.console.draw(context_, tools.take_bottom(Console::height()));
        }
        shown_->draw(tools);
    }
    stage.draw(context_, area);

    context_.files.draw();
    editor_dialogs_.draw(context_);
    draw_help(context_);
    draw_overwrite_question(context_);
    draw_notices(context_.client.notices, area);
    ImGui::End();
}

void Workspace::select_tab(int index) {
    if (index >= 0 && index < std::ssize(tools_)) {
        context_.preferences.tab = tools_[index]->name();
    }
}

/// Cuts the tools' part off `area`, at a line that can be dragged.
Box Workspace::split(Box& area) {
    Preferences& preferences = context_.preferences;
    const bool below = preferences.tools_below;
    const float whole = below ? area.height : area.width;
    const float least_for_tools = std::min(px(below ? 240 : 560), whole * 0.7F);
    const float length =
        std::max(std::round(whole * static_cast<float>(100 - preferences.panel_percent) / 100),
                 least_for_tools);
    const Box tools = below ? area.take_bottom(length) : area.take_right(length);
    fill(tools, ink::surface);

    hot_spot("splitter", below ? area.take_bottom(px(6)) : area.take_right(px(6)));
    const bool gripped = ImGui::IsItemHovered() || ImGui::IsItemActive();
    if (gripped) {
        ImGui::SetMouseCursor(below ? ImGuiMouseCursor_ResizeNS : ImGuiMouseCursor_ResizeEW);
    }
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        const float reach = below ? ImGui::GetMousePos().y - area.y : ImGui::GetMousePos().x;
        preferences.panel_percent =
            std::clamp(static_cast<int>(std::lround(100 * reach / whole)),
                       Preferences::min_panel_percent, Preferences::max_panel_percent);
    }
    rule_off(tools, !below, gripped ? ink::accent : ink::line);
    return tools;
}

void Workspace::draw_tabs(Box strip) {
    rule_across(strip.x, strip.bottom() - 1, strip.width);
    strip = strip.inset(px(4), 0);
    // Its room is kept, so that the first warning moves no tab from under the pointer.
    draw_warning_count(context_, strip.take_right(px(66)));
    const auto padding_in = [&](Face face) {
        float spare = strip.width;
        for (const auto& tool : tools_) {
            spare -= measure(tool->name(), face).x;
        }
        return std::clamp(std::floor(spare / static_cast<float>(2 * tools_.size())), 0.0F, px(12));
    };
    const Face face = padding_in(Face::body) < px(5) ? Face::small : Face::body;
    const float padding = padding_in(face);

    for (const auto& tool : tools_) {
        Box tab = strip.take_left(measure(tool->name(), face).x + 2 * padding);
        if (hot_spot(tool->name(), tab)) {
            context_.preferences.tab = tool->name();
        }
        const bool current = tool.get() == shown_;
        write(tab, tool->name(),
              {face, current || ImGui::IsItemHovered() ? ink::text : ink::muted, Align::centre});
        if (tool->needs_attention()) {
            dot({tab.right() - padding + px(5), tab.y + px(13)}, px(3), ink::amber);
        }
        if (current) {
            fill(tab.take_bottom(px(2)).inset(padding - px(2), 0), ink::accent);
        }
    }
}

void Workspace::show(Tool* tool) {
    if (tool != shown_ && shown_ != nullptr) {
        shown_->hide();
    }
    shown_ = tool;
}

Tool& Workspace::chosen_tool() {
    const auto found = std::ranges::find(tools_, context_.preferences.tab, &Tool::name);
    return found == tools_.end() ? *tools_.front() : **found;
}

}  // namespace vkit::ui
