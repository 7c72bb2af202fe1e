#include <algorithm>
#include <array>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "emulator/breakpoint.hpp"
#include "media/files.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/tabs/tool.hpp"
#include "ui/tabs/traffic_row.hpp"

namespace vkit::ui {
namespace {

/// One row for each command, reply, report and warning.
class Monitor final : public Tool {
public:
    explicit Monitor(Context& context) : context_(context), log_(context.client.traffic) {}

    const char* name() const override { return "Traffic"; }
    bool has_console() const override { return true; }

    void draw(Box area) override {
        draw_toolbar(take_toolbar(area));
        log_.set_filter(context_.preferences.filter);
        if (const auto waiting = waiting_row(context_)) {
            const Box box = area.take_bottom(row_height(context_, *waiting, area.width) + px(6));
            fill(box, ink::faded(ink::accent, 0.08F));
            draw_row(context_, *waiting, box);
        }

        const Region region("rows", area, false);
        if (!log_.shown().empty()) {
            draw_rows();
        } else if (!context_.preferences.filter.search.empty()) {
            empty_state("No row matches", "Search for a word, a warning code or hex bytes.");
        } else if (context_.preferences.filter.warnings_alone) {
            empty_state("No warnings", "");
        } else {
            empty_state("No traffic", "Connect a program to the port, or type a command below.");
        }
    }

private:
    using Line = TrafficLog::Line;

    static void draw_kind_menu(TrafficFilter& filter) {
        const std::array kinds{
            std::pair{"Commands", &filter.commands}, std::pair{"Replies", &filter.replies},
            std::pair{"Reports", &filter.reports}, std::pair{"Animation", &filter.animation}};
        std::vector<std::string> hidden;
        for (const auto& [name, on] : kinds) {
            if (!*on) {
                hidden.push_back(lower_case(name));
            }
        }
        const std::string caption = hidden.empty() ? "All rows"
                                    : hidden.size() == 1
                                        ? "All but " + hidden.front()
                                        : counted(hidden.size(), "kind") + " hidden";
        ImGui::BeginDisabled(filter.warnings_alone);
        drop_button("kinds", caption, px(160));
        ImGui::EndDisabled();
        ImGui::SameLine();
        if (begin_drop_down("kinds", px(160))) {
            for (const auto& [name, on] : kinds) {
                *on ^= menu_item(name, "", *on);
            }
            ImGui::EndPopup();
        }
    }

    void draw_toolbar(Box line) {
        TrafficFilter& filter = context_.preferences.filter;
        const Box buttons = line.take_right(3 * control_height() + px(4));
        place_in(line);
        draw_kind_menu(filter);
        filter.warnings_alone ^=
            chip("Warnings alone", "Warnings alone", filter.warnings_alone, ink::amber);

        ImGui::SameLine(0, px(10));
        if (context_.take(Action::search)) {
            focus_next_item();
        }
        const float room = std::max(line.right() - px(8) - ImGui::GetCursorScreenPos().x, px(30));
        text_field("search", "Search", filter.search, {.width = room});

        place_in(buttons);
        if (icon_button(Icon::copy, "Copy the selected rows, or all that are shown")) {
            copy_rows();
        }
        ImGui::SameLine(0, px(2));
        if (icon_button(Icon::save, "Save the rows that are shown")) {
            save_rows();
        }
        ImGui::SameLine(0, px(2));
        if (icon_button(Icon::trash, "Clear")) {
            log_.clear();
            anchor_ = reach_ = 0;
        }
    }

    /// Draws only the rows in sight.
    void draw_rows() {
        const Box list = remaining_box();
        const float scroll = ImGui::GetScrollY();
        const float sight = ImGui::GetWindowHeight();
        // Whatever a row's height depends on.
        const float measure_key =
            list.width * px(100) +
            static_cast<float>(context_.client.board().unit_count() + 10 * font_edition());
        const std::uint64_t wanted = context_.take(Action::reveal_row) ? context_.revealed_row : 0;
        std::optional<float> wanted_scroll;

        float y = 0;
        float shift = 0;  // of the rows, when older ones have been dropped
        for (const Line* line : log_.shown()) {
            if (std::exchange(line->measured_for, measure_key) != measure_key) {
                line->height = row_height(context_, line->row, list.width);
            }
            if (line->serial == landmark_.first) {
                shift = y - landmark_.second;
            }
            if (line->serial == wanted) {
                anchor_ = reach_ = wanted;
                wanted_scroll = std::max(y + (line->height - sight) / 2, 0.0F);
            }
            if (y + line->height > scroll && y < scroll + sight) {
                draw_line(*line, {list.x, list.y + y, list.width, line->height});
            }
            y += line->height;
        }
        landmark_ = {log_.shown().back()->serial, y - log_.shown().back()->height};

        place_in(list);
        reserve(1, y + px(4));
        steer_scroll(wanted_scroll, y + px(4) - sight, shift);
    }

    /// Keeps to `end`, where the newest row shows, unless the user has scrolled away.
    void steer_scroll(std::optional<float> wanted, float end, float shift) {
        const float scroll = ImGui::GetScrollY();
        // The end also leaves the sight when the list gets shorter, so only scrolling up counts.
        const bool scrolled_up = scroll < std::exchange(last_scroll_, scroll);
        // A revealed row stays in sight, even at the end of the list, until the user scrolls.
        pinned_ = wanted || (pinned_ && anchor_ == context_.revealed_row &&
                             ImGui::GetIO().MouseWheel == 0 && !ImGui::IsMouseDragging(0));
        following_ =
            !pinned_ && (scroll >= ImGui::GetScrollMaxY() - 1 || (following_ && !scrolled_up));
        // A hit holds its row in sight only until the kit runs on.
        const EmulatorStatus& status = context_.client.status();
        if (std::exchange(held_by_hit_, status.hit || (held_by_hit_ && status.paused)) &&
            !status.paused) {
            pinned_ = false;
            following_ = true;
        }
        if (wanted) {
            ImGui::SetScrollY(*wanted);
        } else if (following_ && end > scroll) {
            ImGui::SetScrollY(end);
        } else if (!following_ && shift != 0) {
            ImGui::SetScrollY(std::max(scroll + shift, 0.0F));
        }
    }

    void draw_line(const Line& line, const Box& box) {
        ImGui::PushID(static_cast<int>(line.serial));
        if (hot_spot("row", box)) {
            const bool again = anchor_ == line.serial && reach_ == line.serial;
            reach_ = again ? 0 : line.serial;
            anchor_ = ImGui::GetIO().KeyShift && anchor_ != 0 && !again ? anchor_ : reach_;
        }
        if (line.serial >= std::min(anchor_, reach_) && line.serial <= std::max(anchor_, reach_)) {
            fill(box, ink::faded(ink::accent, 0.14F));
        } else if (ImGui::IsItemHovered()) {
            fill(box, ink::faded(ink::text, 0.04F));
        }
        constexpr std::size_t always_in_sight = 6;
        if (line.row.wire.size() > always_in_sight) {
            tooltip(to_hex(line.row.wire, " "));
        }
        draw_row(context_, line.row, box);
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            ImGui::OpenPopup("menu");
        }
        draw_row_menu(line);
        ImGui::PopID();
    }

    /// Whether the history holds the line's instant, and the clock has not since gone back past it.
    bool within_reach(const Line& line) const {
        const View& view = *context_.client.view();
        const auto undoes = [&](const Line& later) {
            return later.serial > line.serial && !later.row.from_host() && !later.row.to_host() &&
                   !later.row.code && later.row.time < line.row.time;
        };
        return line.row.time >= view.rewind_from && line.row.time <= view.rewind_to &&
               std::ranges::none_of(log_.conversation(), undoes);
    }

    void draw_debug_items(const Line& line) {
        Client& client = context_.client;
        const std::string spec = breakpoint_for(line.row);
        const auto& breakpoints = client.status().breakpoints;
        const bool set = std::ranges::count(breakpoints, spec, &BreakpointInfo::spec) > 0;
        if (!spec.empty() && menu_item("Break on this", "", set)) {
            client.call(set ? "clear_breakpoints" : "break", {{"spec", spec}},
                        set ? "" : "The kit will pause at " + spec + ". The Rewind tab lists it.");
        }
        ImGui::BeginDisabled(!within_reach(line));
        if (menu_item("Rewind to here")) {
            client.call("pause");
            client.call("rewind", {{"time_ns", line.row.time.count()}});
        }
        ImGui::EndDisabled();
        ImGui::Separator();
    }

    void draw_row_menu(const Line& line) {
        const TrafficRow& row = line.row;
        ImGui::SetNextWindowSize({px(210), 0});
        if (!ImGui::BeginPopup("menu")) {
            return;
        }
        draw_debug_items(line);
        if (menu_item("Copy the row")) {
            ImGui::SetClipboardText(format_row(row, true).c_str());
        }
        if (!row.wire.empty() && menu_item("Copy its bytes")) {
            ImGui::SetClipboardText(to_hex(row.wire, " ").c_str());
        }
        if (row.from_host() && menu_item("Put it in the console")) {
            context_.console.offer(format_bytes(row.wire));
        }
        ImGui::EndPopup();
    }

    void copy_rows() {
        const std::string text =
            anchor_ == 0 ? log_.text()
                         : log_.text(std::min(anchor_, reach_), std::max(anchor_, reach_));
        ImGui::SetClipboardText(text.c_str());
        context_.client.notices.tell("Copied " + counted(std::ranges::count(text, '\n'), "row"));
    }

    void save_rows() {
        Notices& notices = context_.client.notices;
        context_.files.ask_to_save("Save the traffic", "traffic.log",
                                   [&notices, text = log_.text()](const std::string& path) {
                                       try {
                                           write_file(path, text);
                                           notices.tell("Saved " + path);
                                       } catch (const Failure& error) {
                                           notices.complain(error.what());
                                       }
                                   });
    }

    Context& context_;
    TrafficLog& log_;
    /// The serials at the two ends of the selection, or 0.
    std::uint64_t anchor_ = 0;
    std::uint64_t reach_ = 0;
    /// A row's serial, and its place in the list at the last frame.
    std::pair<std::uint64_t, float> landmark_;
    bool following_ = true;
    bool pinned_ = false;
    bool held_by_hit_ = false;
    float last_scroll_ = 0;
};

}  // namespace

std::unique_ptr<Tool> make_monitor(Context& context) {
    return std::make_unique<Monitor>(context);
}

}  // namespace vkit::ui
