#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "core/names.hpp"
#include "emulator/logic_probe.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"
#include "ui/tabs/tool.hpp"
#include "ui/tabs/trace_plot.hpp"

namespace vkit::ui {
namespace {

/// In lower case, a caption is the group's name for the `probe` method.
constexpr auto probe_choices = std::to_array<std::pair<SignalGroup, const char*>>({
    {SignalGroup::uart, "UART"},
    {SignalGroup::spi, "SPI"},
    {SignalGroup::lcd, "LCD"},
    {SignalGroup::flash, "Flash"},
    {SignalGroup::leds, "LEDs"},
    {SignalGroup::contacts, "Contacts"},
});

/// A logic analyser. Probing costs time, so it listens only while it is on show or has a
/// trigger.
class Analyser final : public Tool {
public:
    explicit Analyser(Context& context) : client_(context.client) {}

    const char* name() const override { return "Signals"; }
    bool has_console() const override { return true; }
    bool follows_time() const override { return !held_; }
    bool needs_attention() const override { return !trigger_.empty(); }
    void hide() override {
        if (trigger_.empty()) {
            probe({});
        }
    }

    void draw(Box area) override {
        draw_toolbar(take_toolbar(area));
        if (held_ && held_->triggered != client_.view()->triggered && client_.view()->triggered) {
            held_.reset();  // the trigger matters more than what was held before it
        }
        const std::shared_ptr<const View> view = held_ ? held_ : client_.view();
        if (view->traces.empty()) {
            const Region region("nothing", area);
            if (probed_.empty()) {
                empty_state("No signals chosen", "Choose a bus above.");
            }
            return;
        }
        Box readout = area.take_bottom(px(34)).inset(px(14), px(2));
        draw_zoom_buttons(readout.take_right(2 * control_height() + px(2)));
        readout.take_right(px(8));
        Box ruler = area.take_top(px(20));
        const Region region("lanes", area, false, ImGuiWindowFlags_NoScrollWithMouse);
        Box plot{area.x, area.y, remaining_box().width - px(14), area.height};
        plot.take_left(px(132));
        ruler = {plot.x, ruler.y, plot.width, ruler.height};

        navigate(*view, plot);
        ImGui::PushClipRect(ruler.min(), plot.max(), false);
        plot_ruler(span_, cursor_.value_or(focus_of(*view)), ruler, plot);
        ImGui::PopClipRect();
        draw_lanes(*view, area, plot);
        ImGui::PushClipRect(readout.min(), readout.max(), false);
        draw_readout(*view, readout);
        ImGui::PopClipRect();
    }

private:
    void probe(const std::vector<std::string>& names) {
        const Kit* kit = &client_.board().kit();
        if (names != probed_ || kit != probed_kit_) {
            probed_ = names;
            probed_kit_ = kit;
            arm(std::ranges::count(trigger_names(client_.board()), trigger_) > 0 ? trigger_ : "");
        }
    }

    /// Starts the traces afresh.
    void arm(std::string trigger) {
        trigger_ = std::move(trigger);
        client_.call("probe", {{"signals", probed_}, {"trigger", trigger_}});
        held_.reset();
        cursor_.reset();
    }

    void draw_trigger_menu(float width) {
        drop_button("trigger", trigger_.empty() ? "No trigger" : "On " + trigger_, width);
        tooltip("Keep the signals around the next command or warning");
        ImGui::SameLine();
        if (!begin_drop_down("trigger", px(260), Align::right)) {
            return;
        }
        if (menu_item("No trigger", "", trigger_.empty())) {
            arm("");
        }
        for (const std::string& name : trigger_names(client_.board())) {
            const bool general = name == "command" || name == "warning";
            if (menu_item((general ? "Any " + name : name).c_str(), "", name == trigger_)) {
                arm(name);
            }
            if (name == "warning") {
                ImGui::Separator();
            }
        }
        ImGui::EndPopup();
    }

    void draw_zoom_buttons(const Box& box) {
        place_in(box);
        if (icon_button(Icon::minus, "Zoom out")) {
            span_.zoom(0.5, 0.5);
        }
        ImGui::SameLine(0, px(2));
        if (icon_button(Icon::plus, "Zoom in")) {
            span_.zoom(2, 0.5);
        }
    }

    void draw_toolbar(Box line) {
        const std::vector<Signal> signals = client_.board().signals();
        std::vector<std::string> names;
        place_in(line);
        for (const auto& [group, caption] : probe_choices) {
            if (std::ranges::count(signals, group, &Signal::group) == 0) {
                continue;
            }
            const std::string name = lower_case(caption);
            const bool on = chosen_.contains(group);
            if (chip(name.c_str(), caption, on, signal_colour(group)) &&
                chosen_.erase(group) == 0) {
                chosen_.insert(group);
            }
            ImGui::SameLine(0, px(5));
            if (on) {
                names.push_back(name);
            }
        }
        probe(names);

        const float room =
            line.right() - ImGui::GetCursorScreenPos().x - button_width("Follow") - px(8);
        const float width = std::min(room, px(190));
        place_in(line.take_right(width + button_width("Follow") + px(8)));
        draw_trigger_menu(width);
        if (client_.view()->triggered) {
            if (button("Again", Emphasis::primary)) {
                arm(trigger_);
            }
            tooltip("Forget these signals, and wait for the trigger");
            return;
        }
        if (button(held_ ? "Follow" : "Hold", held_ ? Emphasis::primary : Emphasis::plain)) {
            held_ = held_ ? nullptr : client_.view();
            cursor_.reset();
        }
        tooltip(held_ ? "Go back to the newest edge" : "Keep this picture while the kit runs on");
    }

    /// The trigger, or else the newest edge.
    static Time focus_of(const View& view) {
        if (view.triggered) {
            return *view.triggered;
        }
        std::optional<Time> newest;
        for (const Trace& trace : view.traces) {
            if (!trace.flips.empty()) {
                newest = std::max(newest.value_or(Time{}), trace.flips.back());
            }
        }
        return newest.value_or(view.traces.front().since);
    }

    void navigate(const View& view, const Box& plot) {
        const ImVec2 top = ImGui::GetCursorScreenPos();
        const bool released = hot_spot("plot", plot);
        ImGui::SetCursorScreenPos(top);

        const ImGuiIO& io = ImGui::GetIO();
        const double share = (io.MousePos.x - plot.x) / plot.width;
        const bool hovered = ImGui::IsItemHovered();
        const bool dragged = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left);
        if (ImGui::IsWindowHovered() && !hovered && io.MouseWheel != 0) {
            ImGui::SetScrollY(ImGui::GetScrollY() - io.MouseWheel * px(44));  // over the names
        }
        const bool zoomed = hovered && io.MouseWheel != 0;
        if ((dragged || zoomed || released) && !held_) {
            held_ = client_.view();
        }
        if (dragged) {
            span_.end = span_.at(1 - io.MouseDelta.x / plot.width);
        }
        if (zoomed) {
            span_.zoom(std::pow(1.4, io.MouseWheel), share);
        }
        if (!held_) {
            span_.end =
                focus_of(view) + (view.triggered ? span_.length * 3 / 4 : span_.length / 16);
        }
        pointer_ = hovered ? std::optional(snapped(view, share, plot)) : std::nullopt;
        if (released && io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < px(4) * px(4)) {
            cursor_ = pointer_;
        }
    }

    /// The instant under the pointer, or an edge that is within a few pixels of it.
    Time snapped(const View& view, double share, const Box& plot) const {
        const Time time = span_.at(share);
        Duration nearest = span_.at(px(5) / plot.width) - span_.begin();
        Time result = time;
        for (const Trace& trace : view.traces) {
            if (const auto edge = nearest_edge(trace, time); edge && abs(*edge - time) < nearest) {
                nearest = abs(*edge - time);
                result = *edge;
            }
        }
        return result;
    }

    void draw_lanes(const View& view, const Box& area, const Box& plot) const {
        const auto count = static_cast<float>(view.traces.size());
        const float height = std::floor(std::clamp((area.height - px(40)) / count, px(22), px(46)));
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
        for (const Trace& trace : view.traces) {
            const Box lane = reserve(0, height + (trace.group == SignalGroup::uart ? px(16) : 0));
            if (!ImGui::IsItemVisible()) {
                continue;
            }
            Box name{lane.x + px(14), lane.y, plot.x - lane.x - px(24), height};
            if (const auto probe_time = pointer_ ? pointer_ : cursor_) {
                const auto level = level_at(trace, *probe_time);
                write(name.take_right(px(10)), !level ? "" : (*level ? "1" : "0"),
                      {Face::small_mono, signal_colour(trace.group), Align::right});
            }
            write(name, trace.name, {Face::small_mono, ink::muted});
            ImGui::PushClipRect(plot.min(), plot.max(), true);
            plot_trace(trace, view.board.baud(), view.board.now(), span_,
                       {plot.x, lane.y, plot.width, lane.height});
            ImGui::PopClipRect();
        }
        ImGui::PopStyleVar();

        ImGui::PushClipRect(plot.min(), plot.max(), true);
        if (view.triggered) {
            rule_down(x_of(*view.triggered, span_, plot), plot.y, plot.height, ink::red);
        }
        if (cursor_) {
            rule_down(x_of(*cursor_, span_, plot), plot.y, plot.height, ink::amber);
        }
        if (pointer_) {
            rule_down(x_of(*pointer_, span_, plot), plot.y, plot.height, ink::muted);
        }
        ImGui::PopClipRect();
    }

    void draw_readout(const View& view, const Box& line) const {
        const auto instant = [](Time time) { return clock_text(std::max(time, 0ns), 9); };
        if (!cursor_) {
            const bool waiting = !trigger_.empty() && !view.triggered;
            write(line,
                  waiting          ? "Waiting for the trigger"
                  : view.triggered ? "Triggered at the red line"
                                   : "Wheel zooms, drag moves, click sets the cursor",
                  {Face::small, waiting ? ink::amber : ink::faint});
            write(line, instant(pointer_.value_or(focus_of(view))),
                  {Face::small_mono, ink::muted, Align::right});
            return;
        }
        write(line, "cursor " + instant(*cursor_), {Face::small_mono, ink::amber});
        if (pointer_) {
            write(line, format_duration(*pointer_ - *cursor_) + " from the cursor",
                  {Face::small_mono, ink::text, Align::right});
        }
    }

    Client& client_;
    std::set<SignalGroup> chosen_{SignalGroup::uart, SignalGroup::spi, SignalGroup::lcd};
    std::vector<std::string> probed_;
    const Kit* probed_kit_ = nullptr;
    /// As the `probe` method takes it.
    std::string trigger_;
    /// Set while the picture stands still.
    std::shared_ptr<const View> held_;
    TimeSpan span_;
    std::optional<Time> cursor_;
    std::optional<Time> pointer_;
};

}  // namespace

std::unique_ptr<Tool> make_analyser(Context& context) {
    return std::make_unique<Analyser>(context);
}

}  // namespace vkit::ui
