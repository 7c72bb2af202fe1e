#include <algorithm>
#include <ranges>

#include "core/error.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/argument_form.hpp"
#include "ui/model/command_list.hpp"
#include "ui/model/wording.hpp"
#include "ui/tabs/tool.hpp"
#include "ui/tabs/traffic_row.hpp"

namespace vkit::ui {
namespace {

Bitmap chequerboard(Resolution resolution) {
    Bitmap image(resolution);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            image.set(x, y, (x / 4 + y / 4) % 2 == 0);
        }
    }
    return image;
}

/// Builds any command of the controller's table from a form.
class CommandPicker final : public Tool {
public:
    explicit CommandPicker(Context& context) : context_(context) {}

    const char* name() const override { return "Commands"; }
    bool has_console() const override { return true; }

    void draw(Box area) override {
        const Board& board = context_.client.board();
        if (listed_.empty() || listed_.front().spec != board.commands().data()) {
            listed_ = listed_commands(board);
            choose(listed_.front());
        }
        form_->set_switches(board.switches_in_use(context_.unit));
        const bool wide = area.width > 3 * area.height;
        draw_answers(wide ? area.take_right(area.width * 0.4F)
                          : area.take_bottom(std::min(px(132), area.height * 0.3F)),
                     wide);

        Box list = area.take_left(std::min(px(270), area.width * 0.4F));
        rule_down(list.right(), list.y, list.height);
        place_in(list.take_top(control_height() + px(18)).inset(px(14), px(10)));
        text_field("search", "Find a command", search_, {.width = list.width - px(28)});
        {
            const Region region("list", list.inset(px(6), 0), false);
            draw_list();
        }
        draw_sender(area.take_bottom(control_height() + px(20)).inset(px(14), px(10)));
        const Region region("form", area);
        draw_form();
    }

private:
    void choose(const ListedCommand& command) {
        chosen_ = command;
        form_.emplace(*command.spec, context_.client.board().switches_in_use(context_.unit));
    }

    void draw_list() {
        int row = 0;
        for (const ListedCommand& command : listed_) {
            const CommandSpec& spec = *command.spec;
            if (!mentions(spec.name, search_) && !mentions(command.syntax(), search_)) {
                continue;
            }
            if (list_row(row++, px(27), &spec == chosen_.spec)) {
                choose(command);
            }
            tooltip(spec.name + ("\n" + command.syntax()));
            Box line = last_item_box().inset(px(8), 0);
            write_next(line, list_prefix(command, listed_), px(10), {Face::mono, ink::accent});
            write(line, spec.name);
        }
    }

    void draw_form() {
        heading(capitalised(chosen_.spec->name));
        paragraph(chosen_.syntax(), {Face::small_mono, ink::muted});
        if (form_->entries().empty()) {
            paragraph("It takes no arguments.", {Face::small, ink::faint});
        }
        float name_width = 0;
        for (const ArgumentForm::Entry& entry : form_->entries()) {
            name_width = std::max(name_width, measure(entry.field.name).x + px(6));
        }
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(8), px(5)});
        for (int index = 0; ArgumentForm::Entry & entry : form_->entries()) {
            ImGui::PushID(index++);
            draw_entry(entry, std::min(name_width, remaining_box().width * 0.45F));
            ImGui::PopID();
        }
        ImGui::PopStyleVar();
    }

    void draw_entry(ArgumentForm::Entry& entry, float name_width) {
        write(reserve(name_width, control_height()), entry.field.name, {Face::body, ink::muted});
        ImGui::SameLine();
        const bool number = entry.field.is_number();
        text_field(entry.field.name, number ? "" : entry.hint(), entry.text,
                   {number || !entry.text.empty() ? Face::mono : Face::small, number ? px(72) : 0});
        try {
            const Bytes value = entry.value();
            if (number) {
                ImGui::SameLine();
                label(entry.hint(), {Face::small, entry.out_of_range() ? ink::amber : ink::faint});
            } else if (entry.field.image) {
                draw_image_choices(entry, Bitmap::decode(*entry.field.image, value));
            }
        } catch (const InputError& error) {
            paragraph(error.what(), {Face::small, ink::red});
        }
    }

    void draw_image_choices(ArgumentForm::Entry& entry, const Bitmap& image) {
        const ImVec2 size = doubled_size(image, 1);
        context_.thumbnails.draw(reserve(size.x, size.y), image);
        ImGui::SameLine();
        ImGui::BeginGroup();
        if (chip("pattern", "Chequerboard", false)) {
            entry.set_image(chequerboard(image.resolution()));
        }
        if (chip("copy", "What switch 1 shows", false)) {
            entry.set_image(context_.client.board().screen(context_.first_switch()).pixels);
        }
        ImGui::EndGroup();
    }

    void draw_sender(Box line) {
        constexpr std::size_t most_bytes_shown = 64;
        Bytes wire;
        try {
            wire = context_.client.board().addressed_to(context_.unit, chosen_.wrap(form_->wire()));
        } catch (const InputError&) {
            wire.clear();  // the form says why, beside the field
        }
        place_in(line.take_left(button_width("Send command") + px(12)));
        ImGui::BeginDisabled(wire.empty());
        if (button("Send command", Emphasis::primary)) {
            context_.client.send(wire);
            context_.console.remember(format_bytes(wire));
        }
        ImGui::EndDisabled();
        write(line, format_bytes(ByteSpan(wire).first(std::min(wire.size(), most_bytes_shown))),
              {Face::mono, ink::accent});
    }

    /// The end of the traffic, newest at the bottom.
    void draw_answers(Box area, bool beside) {
        rule_off(area, beside);
        area = area.inset(0, px(6));
        for (const auto& line : context_.client.traffic.conversation() | std::views::reverse) {
            const float height = row_height(context_, line.row, area.width);
            if (height > area.height) {
                break;
            }
            draw_row(context_, line.row, area.take_bottom(height));
        }
    }

    Context& context_;
    std::vector<ListedCommand> listed_;
    ListedCommand chosen_;
    std::optional<ArgumentForm> form_;
    std::string search_;
};

}  // namespace

std::unique_ptr<Tool> make_command_picker(Context& context) {
    return std::make_unique<CommandPicker>(context);
}

}  // namespace vkit::ui
