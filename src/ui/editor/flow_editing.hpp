#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ui/context.hpp"

namespace vkit::ui {

struct LinkKind;

/// Lets the nodes of Flow be chosen, and linked by dragging, while a TOML project is on the
/// emulator.
class FlowEditing {
public:
    struct Card {
        /// The project's name for the node's address.
        std::string_view name;
        Box box;
    };

    explicit FlowEditing(Context& context) : context_(context), editor_(context.editor) {}

    /// Takes its room from the right of the toolbar.
    void draw_buttons(Box& line);
    /// Call it before the canvas's own control, so that a card gets the pointer first.
    void operate(std::vector<Card> cards);
    /// Over the nodes.
    void draw();

private:
    struct Drag {
        std::string from;
        const LinkKind* kind = nullptr;
        ImVec2 start;
        std::string to;
    };

    static Box handle_of(const Card& card, const LinkKind& kind);
    void grip(const std::string& id, const Card& card, const Box& box, const LinkKind& kind);
    const Card* card_under_pointer() const;
    void ask_for_switch();
    void draw_menu();

    Context& context_;
    Editor& editor_;
    std::vector<Card> cards_;
    std::optional<Drag> drag_;
    /// The link that waits for its switch.
    Drag dropped_;
};

}  // namespace vkit::ui
