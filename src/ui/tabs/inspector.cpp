#include <algorithm>
#include <cmath>

#include "ui/context.hpp"
#include "ui/look/properties.hpp"
#include "ui/look/widgets.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {
namespace {

/// The chosen unit's firmware, as cards in as many columns as fit.
class Inspector final : public Tool {
public:
    explicit Inspector(Context& context) : context_(context) {}

    const char* name() const override { return "Inspector"; }
    bool follows_time() const override { return true; }

    void draw(Box area) override {
        const Region region("cards", area);
        std::vector<PropertyGroup> groups = context_.client.board().inspect();
        std::erase_if(groups,
                      [&](const PropertyGroup& group) { return group.unit != context_.unit; });
        const Box room = remaining_box();
        const float gap = px(12);
        // Not by `room`, or a scroll bar that comes and goes would change the count.
        const float count = std::clamp(std::floor(area.width / px(320)), 1.0F, 4.0F);
        const float width = std::floor((room.width + gap) / count) - gap;

        // Columns are filled by the number of lines, so a card stays put when a value wraps.
        struct Column {
            float y = 0;
            std::size_t lines = 0;
        };
        std::vector<Column> columns(static_cast<std::size_t>(count), {room.y});
        for (const PropertyGroup& group : groups) {
            const auto column = std::ranges::min_element(columns, {}, &Column::lines);
            const float x = room.x + static_cast<float>(column - columns.begin()) * (width + gap);
            column->y += draw_card(group, {x, column->y, width}) + gap;
            column->lines += group.properties.size() + 2;
        }
        reserve(1, std::ranges::max(columns, {}, &Column::y).y - room.y - gap);
    }

private:
    /// Returns the height that the card took.
    static float draw_card(const PropertyGroup& group, Box box) {
        const float padding = px(14);
        box.height = properties_height(group.properties, box.width - 2 * padding) + px(48);
        if (ImGui::IsRectVisible(box.min(), box.max())) {
            fill(box, ink::faded(ink::raised, 0.55F), px(8));
            Box content = box.inset(padding, px(8));
            write(content.take_top(px(28)), group.title, {Face::strong});
            draw_properties(group.properties, content);
        }
        return box.height;
    }

    Context& context_;
};

}  // namespace

std::unique_ptr<Tool> make_inspector(Context& context) {
    return std::make_unique<Inspector>(context);
}

}  // namespace vkit::ui
