#include <algorithm>
#include <array>
#include <utility>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/waveform.hpp"
#include "ui/model/wording.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {
namespace {

/// Going back in time, through the last minute or to a snapshot, and choosing where it stops.
class Rewinder final : public Tool {
public:
    explicit Rewinder(Context& context) : client_(context.client) {}

    const char* name() const override { return "Rewind"; }
    bool needs_attention() const override { return !client_.status().breakpoints.empty(); }

    void draw(Box area) override {
        const Region region("page", area);
        heading("The last minute");
        paragraph(
            "Drag to pause and go back. Resuming goes on from there. The host is not rewound.",
            {Face::small, ink::muted});
        draw_scrubber();
        draw_nudges();
        reserve(0, px(12));
        heading("Breakpoints");
        paragraph(
            "Pause at warning, refusal, command:27 4E, report:81, shown:0012 or written:0012.",
            {Face::small, ink::muted});
        draw_breakpoints();
        reserve(0, px(12));
        heading("Snapshots");
        paragraph("A snapshot is the whole board, memory included. It lasts until vkit ends.",
                  {Face::small, ink::muted});
        draw_snapshots();

        // One request at a time, so that a drag leaves no queue behind it.
        if (wanted_ && !client_.awaits("rewind")) {
            if (!client_.status().paused) {
                client_.call("pause");
            }
            client_.call("rewind", {{"time_ns", std::exchange(wanted_, std::nullopt)->count()}});
        }
    }

private:
    void want(Time time) {
        const View& view = *client_.view();
        // While the kit runs, the oldest moment is on its way out.
        const bool slipping = !view.status.paused && view.rewind_to - view.rewind_from > 50s;
        const Time first = view.rewind_from + (slipping ? 2s : 0s);
        time = std::min(std::max(time, first), view.rewind_to);
        if (time != view.board.now()) {
            wanted_ = time;
        }
    }

    void draw_scrubber() {
        const View& view = *client_.view();
        const TimeSpan span{view.rewind_to, std::max(view.rewind_to - view.rewind_from, 1ns)};
        const Box box = reserve(0, px(36));
        const Box track = box.centred(box.width - px(16), px(6));
        hot_spot("scrubber", box);
        if (ImGui::IsItemActive() &&
            (ImGui::IsItemActivated() || ImGui::GetIO().MouseDelta.x != 0)) {
            want(span.at(std::clamp((ImGui::GetMousePos().x - track.x) / track.width, 0.0F, 1.0F)));
        }

        const bool paused = view.status.paused;
        const auto x_at = [&](Time time) {
            return track.x +
                   static_cast<float>(std::clamp(span.share_of(time), 0.0, 1.0)) * track.width;
        };
        const float knob = paused ? x_at(view.board.now()) : track.right();
        fill(track, ink::hovered, px(3));
        fill({track.x, track.y, knob - track.x, track.height}, paused ? ink::amber : ink::faint,
             px(3));
        // Where commands and presses were: something to aim for.
        float last_mark = -1;
        for (const TrafficLog::Line& line : client_.traffic.conversation()) {
            const Time time = line.row.time;
            if (paused && time >= span.begin() && time <= span.end && x_at(time) > last_mark + 1) {
                last_mark = x_at(time);
                rule_down(last_mark, box.y + px(2), px(7), ink::accent);
            }
        }
        dot({knob, track.centre().y}, px(8), ink::text);

        const Box ends = reserve(0, px(14));
        const int decimals = paused ? 3 : 0;
        write(ends, clock_text(view.rewind_from, decimals), {Face::small_mono, ink::faint});
        write(ends, clock_text(view.rewind_to, decimals),
              {Face::small_mono, ink::faint, Align::right});
    }

    void draw_nudges() {
        static constexpr std::array<std::pair<const char*, Duration>, 6> nudges{
            {{"-1 s", -1s},
             {"-100 ms", -100ms},
             {"-1 ms", -1ms},
             {"+1 ms", 1ms},
             {"+100 ms", 100ms},
             {"+1 s", 1s}}};
        const View& view = *client_.view();
        for (const auto& [caption, step] : nudges) {
            ImGui::BeginDisabled(step > 0s &&
                                 (!view.status.paused || view.board.now() >= view.rewind_to));
            if (button(caption)) {
                want(view.board.now() + step);
            }
            ImGui::EndDisabled();
            ImGui::SameLine(0, px(6));
        }
        ImGui::NewLine();
    }

    void draw_breakpoints() {
        const float width = remaining_box().width - button_width("Add a breakpoint") - px(8);
        const bool entered =
            text_field("spec", "warning", spec_, {.face = Face::mono, .width = width});
        ImGui::SameLine();
        if (button("Add a breakpoint") || entered) {
            // A mistyped spec stays, to be corrected.
            client_.call_then("break", {{"spec", spec_.empty() ? "warning" : spec_}},
                              [this](const CallResult& result) {
                                  if (result.error.empty()) {
                                      spec_.clear();
                                  } else {
                                      client_.notices.complain(result.error);
                                  }
                              });
        }
        const EmulatorStatus& status = client_.status();
        for (const BreakpointInfo& breakpoint : status.breakpoints) {
            ImGui::PushID(breakpoint.spec.c_str());
            const float controls = control_height() + px(8);
            Box line = reserve(remaining_box().width - controls, control_height()).inset(px(10), 0);
            write(line.take_right(px(110)), "met " + counted(breakpoint.count, "time"),
                  {Face::small, ink::muted, Align::right});
            const bool hit = status.hit && status.hit->spec == breakpoint.spec;
            write(line, breakpoint.spec, {Face::mono, hit ? ink::amber : ink::text});
            ImGui::SameLine();
            if (icon_button(Icon::trash, "Clear the breakpoint")) {
                client_.call("clear_breakpoints", {{"spec", breakpoint.spec}});
            }
            ImGui::PopID();
        }
    }

    std::string free_name() const {
        for (int number = 1;; ++number) {
            std::string name = "snapshot " + std::to_string(number);
            if (std::ranges::count(client_.status().snapshots, name, &SnapshotInfo::name) == 0) {
                return name;
            }
        }
    }

    void draw_snapshots() {
        const float width = remaining_box().width - button_width("Take a snapshot") - px(8);
        const bool entered = text_field("name", free_name(), name_, {.width = width});
        ImGui::SameLine();
        if (button("Take a snapshot", Emphasis::primary) || entered) {
            client_.call("snapshot", {{"name", name_.empty() ? free_name() : name_}});
            name_.clear();
        }
        for (int index = 0; const SnapshotInfo& snapshot : client_.status().snapshots) {
            ImGui::PushID(index++);
            const float controls = button_width("Restore") + control_height() + px(16);
            Box line = reserve(remaining_box().width - controls, control_height()).inset(px(10), 0);
            write(line.take_right(px(110)), clock_text(snapshot.time, 3),
                  {Face::small_mono, ink::muted, Align::right});
            write(line, snapshot.name);
            ImGui::SameLine();
            if (button("Restore")) {
                client_.call("restore", {{"name", snapshot.name}});
            }
            ImGui::SameLine();
            if (icon_button(Icon::trash, "Delete")) {
                client_.call("delete_snapshot", {{"name", snapshot.name}});
            }
            ImGui::PopID();
        }
    }

    Client& client_;
    std::optional<Time> wanted_;
    std::string name_;
    std::string spec_;
};

}  // namespace

std::unique_ptr<Tool> make_rewinder(Context& context) {
    return std::make_unique<Rewinder>(context);
}

}  // namespace vkit::ui
