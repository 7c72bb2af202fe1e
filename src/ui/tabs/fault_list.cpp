#include <algorithm>
#include <map>

#include "core/names.hpp"
#include "faults/fault.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {
namespace {

/// A switch for each kind of fault, with its spec to edit.
class FaultList final : public Tool {
public:
    explicit FaultList(Context& context) : client_(context.client) {}

    const char* name() const override { return "Faults"; }
    bool needs_attention() const override { return !client_.status().faults.empty(); }

    void draw(Box area) override {
        Box line = take_toolbar(area);
        place_in(line.take_right(button_width("All off")));
        ImGui::BeginDisabled(!needs_attention());
        if (button("All off")) {
            client_.call("clear_faults");
        }
        ImGui::EndDisabled();
        write(line, "See how a host copes. Each spec is what --fault takes.",
              {Face::small, ink::muted});

        const Region region("kinds", area, false);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
        for (const FaultKindSpec& kind : all_fault_kinds()) {
            ImGui::PushID(static_cast<int>(kind.kind));
            const Box row = reserve(0, px(60));
            draw_kind(kind, row.inset(px(14), 0));
            ImGui::SetCursorScreenPos({row.x, row.bottom()});
            ImGui::PopID();
        }
        reserve(0, 0);
        ImGui::PopStyleVar();
    }

private:
    std::vector<std::string> in_force(const FaultKindSpec& kind) const {
        std::vector<std::string> specs = client_.status().faults;
        std::erase_if(specs, [&](const std::string& spec) {
            return lower_case(spec.substr(0, spec.find(':'))) != kind.name;
        });
        return specs;
    }

    void draw_kind(const FaultKindSpec& kind, Box row) {
        const std::vector<std::string> active = in_force(kind);
        std::string& spec = specs_.try_emplace(kind.kind, kind.example).first->second;
        rule_across(row.x, row.y, row.width);

        place_in(row.take_left(px(48)).centred(px(48), control_height()));
        bool start = false;
        if (toggle(std::string(kind.name).c_str(), !active.empty())) {
            start = active.empty();
            if (!start) {
                client_.call("fault", {{"spec", std::string(kind.name) + ":off"}});
            }
        }

        const float width = std::min(px(300), row.width * 0.44F);
        const Box field = row.take_right(width).centred(width, control_height());
        if (active.empty()) {
            place_in(field);
            start =
                text_field("spec", std::string(kind.example), spec, {Face::mono, width}) || start;
            std::vector<std::string> keys = kind.keys;
            keys.insert(keys.end(), {"after", "for"});
            tooltip("Takes " + join(keys, ", "));
        } else {
            write(field.inset(px(10), 0), join(active, "  "), {Face::mono, ink::amber});
        }
        if (start) {
            client_.call("fault", {{"spec", spec.empty() ? std::string(kind.example) : spec}});
        }

        row = row.inset(0, px(10));
        row.take_right(px(12));
        write(row.take_top(px(21)), kind.name, {Face::strong});
        write(row, kind.description, {Face::small, ink::muted});
    }

    Client& client_;
    std::map<Fault::Kind, std::string> specs_;
};

}  // namespace

std::unique_ptr<Tool> make_fault_list(Context& context) {
    return std::make_unique<FaultList>(context);
}

}  // namespace vkit::ui
