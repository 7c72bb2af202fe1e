#include "ui/look/inventory.hpp"

#include <algorithm>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "media/files.hpp"
#include "ui/platform/imgui_compat.hpp"

namespace vkit::ui::inventory {
namespace {

const char* const destination = std::getenv("VKIT_WINDOW_INVENTORY");
std::string listed;
std::string published;

}  // namespace

void begin_frame() {
    listed.clear();
}

void add(Kind kind, std::string_view name, const Box& box) {
    if (destination == nullptr) {
        return;
    }
    const ImVec2 least = ImGui::GetWindowDrawList()->GetClipRectMin();
    const ImVec2 most = ImGui::GetWindowDrawList()->GetClipRectMax();
    const std::array edges{std::max(box.x, least.x), std::max(box.y, least.y),
                           std::min(box.right(), most.x), std::min(box.bottom(), most.y)};
    if (edges[0] < edges[2] && edges[1] < edges[3]) {
        const nlohmann::json entry{{"control", kind == Kind::control},
                                   {"name", name},
                                   {"region", window_path()},
                                   {"box", edges}};
        listed += entry.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
    }
}

void publish() {
    if (destination != nullptr && listed != published) {
        write_file(destination, published = listed);
    }
}

}  // namespace vkit::ui::inventory
