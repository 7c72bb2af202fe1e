#include <algorithm>
#include <cmath>

#include "core/strings.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/tabs/page_details.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {
namespace {

/// Every address that holds something.
class MemoryBrowser final : public Tool {
public:
    explicit MemoryBrowser(Context& context) : context_(context), client_(context.client) {}

    const char* name() const override { return "Memory"; }

    void draw(Box area) override {
        const auto pages = client_.pages(context_.unit);
        if (pages->empty()) {
            const Region region("nothing", area);
            if (client_.board().storage().size() == 0) {
                empty_state("No memory", "A bare switch holds only the picture that it shows.");
            } else {
                empty_state("The memory is blank", "Download images, or open a project.");
            }
            return;
        }
        auto selected = std::ranges::find(*pages, selected_, &StoredPage::address);
        selected = selected == pages->end() ? pages->begin() : selected;
        selected_ = selected->address;

        const bool wide = area.width > 2 * area.height && area.width > px(1000);
        const Box details = wide ? area.take_right(px(700))
                                 : area.take_bottom(std::min(std::floor(area.height / 2), px(420)));
        rule_off(details, wide);
        draw_page_details(context_, *selected, details);

        draw_toolbar(take_toolbar(area, 8), pages->size());
        const Region region("grid", area, false);
        draw_grid(*pages);
    }

private:
    static std::string target_name(int target) {
        return target < 0 ? "no switch" : "switch " + std::to_string(target + 1);
    }

    void draw_toolbar(Box line, std::size_t count) {
        const int switches = client_.board().switches_per_unit();
        target_ = std::min(target_, switches - 1);
        place_in(line.take_right(px(112)));
        drop_button("target", target_name(target_), px(112));
        if (begin_drop_down("target", px(160), Align::right)) {
            for (int target = -1; target < switches; ++target) {
                if (menu_item(target_name(target).c_str(), "", target == target_)) {
                    target_ = target;
                }
            }
            ImGui::EndPopup();
        }
        line.take_right(px(8));
        write(line, "A click shows it on", {Face::small, ink::muted, Align::right});
        write(line, counted(count, "page") + " in use", {Face::small, ink::muted});
    }

    void draw_grid(const std::vector<StoredPage>& pages) {
        const ImVec2 image = doubled_size(pages.front().image, client_.pixel_shape());
        const Box grid = remaining_box().inset(px(8), 0);
        const float across = std::max(std::floor(grid.width / (image.x + px(16))), 1.0F);
        const ImVec2 cell{std::floor(grid.width / across), image.y + px(34)};

        const std::vector<int> shown = client_.addresses_shown(context_.unit);
        Box box{grid.x, grid.y, cell.x, cell.y};
        float bottom = 0;
        for (const StoredPage& page : pages) {
            if (ImGui::IsRectVisible(box.min(), box.max())) {
                const bool live = std::ranges::count(shown, page.address) > 0;
                draw_cell(page, box.inset(px(2), px(2)), image, live);
            }
            bottom = box.bottom();
            box.x += cell.x;
            if (box.right() > grid.right()) {
                box = {grid.x, bottom, cell.x, cell.y};
            }
        }
        ImGui::SetCursorScreenPos({grid.x, bottom});
        reserve(1, px(4));
    }

    void draw_cell(const StoredPage& page, const Box& box, ImVec2 image, bool live) {
        const Board& board = client_.board();
        const std::string address = board.spec().address_text(page.address);
        if (hot_spot(("page " + address).c_str(), box)) {
            selected_ = page.address;
            if (target_ >= 0) {
                const int index = context_.first_switch() + target_;
                client_.send(board.spec().show_address(board, index, page.address));
            }
        }
        tooltip(client_.screen_name(page.address));
        if (page.address == selected_ || ImGui::IsItemHovered()) {
            fill(box, page.address == selected_ ? ink::faded(ink::accent, 0.2F) : ink::raised,
                 px(6));
        }

        Box content = box.centred(image.x, box.height - px(8));
        content.take_top(px(2));
        context_.thumbnails.draw(content.take_top(image.y), page.image, page.backlight);
        content.take_top(px(3));
        if (stuck_bit_count(board, page) > 0) {
            draw_icon(Icon::warning, content.take_right(px(16)).centre(), ink::red, 13);
        }
        write_next(content, address, px(6), {Face::small_mono, live ? ink::green : ink::muted});
        write(content, client_.screen_name(page.address),
              {Face::small, live ? ink::green : ink::faint});
    }

    Context& context_;
    Client& client_;
    int selected_ = 0;
    /// The switch of the current unit that a click goes to, or -1.
    int target_ = 0;
};

}  // namespace

std::unique_ptr<Tool> make_memory_browser(Context& context) {
    return std::make_unique<MemoryBrowser>(context);
}

}  // namespace vkit::ui
