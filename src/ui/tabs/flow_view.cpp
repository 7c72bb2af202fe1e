#include <algorithm>
#include <cmath>
#include <utility>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "ui/context.hpp"
#include "ui/editor/flow_editing.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/flow_graph.hpp"
#include "ui/tabs/flow_arrow.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {
namespace {

ImU32 link_colour(PageLink::Kind kind) {
    return kind == PageLink::Kind::press ? ink::accent : ink::amber;
}

std::string switch_list(const std::vector<int>& switches) {
    const auto numbers =
        collect<std::string>(switches, [](int index) { return std::to_string(index + 1); });
    return switches.size() > 3
               ? numbers.front() + " and " + std::to_string(switches.size() - 1) + " more"
               : join(numbers, ", ");
}

/// Screens as nodes, and their links as arrows.
class FlowView final : public Tool {
public:
    explicit FlowView(Context& context)
        : context_(context), client_(context.client), editing_(context) {}

    const char* name() const override { return "Flow"; }

    void draw(Box area) override {
        const auto pages = client_.pages(context_.unit);
        if (pages->empty()) {
            const Region region("nothing", area);
            empty_state("No screens", "Stored images appear here, with the links between them.");
            return;
        }
        draw_toolbar(take_toolbar(area, 8));
        if (pages != pages_ || (fitted_ && area.width != laid_out_for_)) {
            pages_ = pages;
            laid_out_for_ = area.width;
            const std::size_t old_size = graph_.nodes.size();
            const float shape = area.width / pitch().x / (area.height / pitch().y);
            graph_ = lay_out_flow(*pages_, shape > 0.1F ? shape : 0.1F);
            fitted_ = fitted_ || graph_.nodes.size() != old_size;
        }
        if (is_dense()) {
            write(area.take_bottom(px(30)), "Point at a screen to see where it leads.",
                  {Face::small, ink::faint, Align::centre});
        }
        const Region region("canvas", area, false, Region::fixed);
        editing_.operate(cards());
        navigate(area);
        live_.clear();
        for (const int address : client_.addresses_shown(context_.unit)) {
            live_.emplace(graph_.node_showing(address), address);
        }

        const auto hovered = std::ranges::find_if(graph_.nodes, [&](const FlowGraph::Node& node) {
            return ImGui::IsItemHovered() &&
                   ImGui::IsMouseHoveringRect(box_of(node).min(), box_of(node).max());
        });
        const int focus =
            hovered == graph_.nodes.end() ? -1 : static_cast<int>(hovered - graph_.nodes.begin());
        tooltip(focus < 0 || ImGui::IsAnyMouseDown() ? "" : describe(focus));
        draw_arrows(focus, false);
        for (int node = 0; node < std::ssize(graph_.nodes); ++node) {
            draw_node(node);
        }
        draw_arrows(focus, true);
        editing_.draw();
    }

private:
    static constexpr float min_zoom = 0.3F;
    static constexpr float max_zoom = 2;

    ImVec2 image_size() const { return doubled_size(pages_->front().image, client_.pixel_shape()); }
    ImVec2 node_size() const { return {image_size().x + px(12), image_size().y + px(34)}; }
    float gap() const { return image_size().x * 0.47F; }
    ImVec2 pitch() const { return {node_size().x + gap(), node_size().y + gap() * 0.6F}; }
    /// With this many arrows, lighting those of every live node would make a tangle.
    bool is_dense() const { return graph_.arrows.size() > 60; }

    Box box_of(const FlowGraph::Node& node) const {
        return {std::floor(origin_.x + static_cast<float>(node.column) * pitch().x * zoom_),
                std::floor(origin_.y + static_cast<float>(node.row) * pitch().y * zoom_),
                std::floor(node_size().x * zoom_), std::floor(node_size().y * zoom_)};
    }

    std::vector<FlowEditing::Card> cards() const {
        return collect<FlowEditing::Card>(graph_.nodes, [&](const FlowGraph::Node& node) {
            return FlowEditing::Card{client_.screen_name(node.address), box_of(node)};
        });
    }

    void draw_toolbar(Box line) {
        place_in(line.take_right(button_width("Fit")));
        fitted_ = button("Fit") || fitted_;
        tooltip("Drag to move, and turn the wheel to zoom");
        editing_.draw_buttons(line);
        const auto legend = [&](const char* text, ImU32 colour) {
            fill(line.take_left(px(22)).centred(px(14), px(2)), colour);
            write_next(line, text, px(16), {Face::small, ink::muted});
        };
        legend("On a press", link_colour(PageLink::Kind::press));
        legend("At the loop's end", link_colour(PageLink::Kind::loop_end));
        legend("On a switch now", ink::green);
    }

    void navigate(const Box& area) {
        hot_spot("canvas", area);
        const ImGuiIO& io = ImGui::GetIO();
        if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            origin_ = {origin_.x + io.MouseDelta.x, origin_.y + io.MouseDelta.y};
            fitted_ = false;
        }
        if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
            const float zoom =
                std::clamp(zoom_ * std::pow(1.2F, io.MouseWheel), min_zoom, max_zoom);
            const float factor = zoom / std::exchange(zoom_, zoom);
            origin_ = {io.MousePos.x + (origin_.x - io.MousePos.x) * factor,
                       io.MousePos.y + (origin_.y - io.MousePos.y) * factor};
            fitted_ = false;
        }
        if (fitted_) {
            const Box room = area.inset(px(28), px(20));
            const ImVec2 whole{static_cast<float>(graph_.columns - 1) * pitch().x + node_size().x,
                               static_cast<float>(graph_.rows - 1) * pitch().y + node_size().y};
            zoom_ =
                std::clamp(std::min(room.width / whole.x, room.height / whole.y), min_zoom, 1.5F);
            zoom_ = zoom_ > 1 && zoom_ < 1.5F ? 1 : zoom_;  // whole pixels, where there is room
            const Box placed = room.centred(whole.x * zoom_, whole.y * zoom_);
            origin_ = {std::max(placed.x, room.x), std::max(placed.y, room.y)};
        }
    }

    /// The arrows of the node under the pointer stand out, or else those that leave a live node.
    void draw_arrows(int focus, bool lit) {
        const float dimmed = is_dense() ? 0.18F : 0.4F;
        for (const FlowGraph::Arrow& arrow : graph_.arrows) {
            const bool live = !is_dense() && live_.contains(arrow.from);
            const Box from = box_of(graph_.nodes[arrow.from]);
            const Box to = box_of(graph_.nodes[arrow.to]);
            if (lit == (focus < 0 ? live : arrow.from == focus) &&
                (ImGui::IsRectVisible(from.min(), from.max()) ||
                 ImGui::IsRectVisible(to.min(), to.max()))) {
                draw_arrow(
                    route(from, to, arrow.kind == PageLink::Kind::press, gap() * 0.63F * zoom_),
                    ink::faded(link_colour(arrow.kind), lit ? 1 : dimmed), px(lit ? 6 : 5) / 4);
            }
        }
    }

    std::string title_of(const FlowGraph::Node& node) const {
        const std::string_view name = client_.screen_name(node.address);
        return name.empty() ? client_.address_text(node.address) : std::string(name);
    }

    std::string describe(int index) const {
        const FlowGraph::Node& node = graph_.nodes[index];
        const std::string name(client_.screen_name(node.address));
        std::string text =
            (name.empty() ? "Address " : name + ", at ") + client_.address_text(node.address);
        if (node.last_frame > node.address) {
            text += " to " + client_.address_text(node.last_frame);
        }
        for (const FlowGraph::Arrow& arrow : graph_.arrows) {
            if (arrow.from == index) {
                text += arrow.kind == PageLink::Kind::press ? "\nPress" : "\nEnd";
                text += ": switch " + switch_list(arrow.switches) + " shows ";
                text += title_of(graph_.nodes[arrow.to]);
            }
        }
        return text;
    }

    void draw_node(int index) {
        const FlowGraph::Node& node = graph_.nodes[index];
        const Box box = box_of(node);
        if (!ImGui::IsRectVisible(box.min(), box.max())) {
            return;
        }
        const auto live = live_.find(index);
        fill(box, ink::raised, px(6) * zoom_);
        outline(box, live == live_.end() ? ink::hovered : ink::green, px(6) * zoom_,
                live == live_.end() ? 1 : px(2));

        const bool named = zoom_ >= 0.55F && box.width >= px(68);
        Box content = box.inset(std::floor(px(6) * zoom_), std::floor(px(6) * zoom_));
        const Box picture = !named
                                ? content.centred(content.width, std::floor(image_size().y * zoom_))
                                : content.take_top(std::floor(image_size().y * zoom_));
        if (node.page < 0) {
            write(picture, "empty", {Face::small, ink::red, Align::centre});
        } else {
            // A live loop plays along with its switch.
            const int address = live == live_.end() ? node.address : live->second;
            auto page = std::ranges::lower_bound(*pages_, address, {}, &StoredPage::address);
            page = page == pages_->end() ? pages_->begin() + node.page : page;
            context_.thumbnails.draw(picture, page->image, page->backlight);
        }
        if (!named) {
            return;
        }
        content = {content.x, picture.bottom(), content.width, box.bottom() - picture.bottom()};
        if (node.last_frame > node.address) {
            const std::string frames = "×" + std::to_string(node.last_frame - node.address + 1);
            write_next(content, frames, px(4), {Face::small, ink::faint, Align::right});
        }
        write(content, title_of(node), {Face::small});
    }

    Context& context_;
    Client& client_;
    FlowEditing editing_;
    std::shared_ptr<const std::vector<StoredPage>> pages_;
    FlowGraph graph_;
    float laid_out_for_ = 0;
    /// For each node that is on a switch, the address shown.
    std::map<int, int> live_;
    bool fitted_ = true;
    ImVec2 origin_;
    float zoom_ = 1;
};

}  // namespace

std::unique_ptr<Tool> make_flow_view(Context& context) {
    return std::make_unique<FlowView>(context);
}

}  // namespace vkit::ui
