#include "ui/input.hpp"

#include <SDL.h>

#include <utility>

#include "ui/opening.hpp"
#include "ui/painter.hpp"
#include "ui/platform/keyboard.hpp"
#include "ui/workspace.hpp"

namespace vkit::ui {
namespace {

bool any_popup_open() {
    return ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId | ImGuiPopupFlags_AnyPopupLevel);
}

/// Escape undoes one thing at a time, the innermost first.
void escape(Context& context) {
    if (any_popup_open()) {
        close_popups();
    } else if (!context.client.notices.all().empty()) {
        context.client.notices.clear();
    } else {
        context.presenting = false;
    }
}

/// False if the key is left for the controls.
bool take_key(const SDL_KeyboardEvent& event, Context& context, Workspace& workspace) {
    const SDL_Keysym& key = event.keysym;
    const bool typing = ImGui::GetIO().WantTextInput;
    if (key.sym == SDLK_ESCAPE) {
        if (!typing || any_popup_open()) {
            escape(context);
        }
        return false;
    }
    if ((key.mod & (KMOD_ALT | KMOD_GUI)) != 0) {
        return false;
    }

    const bool control = (key.mod & KMOD_CTRL) != 0;
    const bool function_key = key.sym >= SDLK_F1 && key.sym <= SDLK_F12;
    if (!control && !function_key && (typing || any_popup_open())) {
        return false;
    }
    const std::string name = key.sym == SDLK_PLUS ? "=" : SDL_GetKeyName(key.sym);
    if (const auto action = action_for((control ? "Ctrl+" : "") + name)) {
        // A field that is no part of the project has an undo of its own.
        if ((action == Action::undo || action == Action::redo) && typing &&
            (any_popup_open() || !context.editor.form_in_sight)) {
            return false;
        }
        if (event.repeat == 0 || action == Action::step_tick || action == Action::step_event) {
            perform(*action, context);
        }
        return true;
    }

    const char place = key_place(key.scancode);
    if (control && place >= '1' && place <= '9') {
        workspace.select_tab(place - '1');
    } else if (!control && event.repeat == 0) {
        workspace.stage.key_down(context, place, (key.mod & KMOD_SHIFT) != 0);
    }
    return false;
}

}  // namespace

void dispatch(const SDL_Event& event, Context& context, Workspace& workspace, Painter& painter) {
    switch (event.type) {
    case SDL_QUIT:
        return perform(Action::quit, context);
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        if (event.type == SDL_DROPFILE) {
            context.dropped.emplace_back(event.drop.file);
        }
        return SDL_free(event.drop.file);
    case SDL_DROPCOMPLETE:
        if (auto paths = std::exchange(context.dropped, {});
            !paths.empty() && !drop_on_form(context, paths)) {
            open_paths(context, std::move(paths));
        }
        return;
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_FOCUS_LOST) {
            workspace.stage.lose_focus();
        } else if (event.window.event == SDL_WINDOWEVENT_EXPOSED) {
            painter.invalidate();
        }
        return painter.feed(event);
    case SDL_KEYDOWN:
        if (!take_key(event.key, context, workspace)) {
            painter.feed(event);
        }
        break;
    case SDL_KEYUP:
        workspace.stage.key_up(key_place(event.key.keysym.scancode));
        painter.feed(event);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        painter.feed(event);
        break;
    default:
        return painter.feed(event);
    }
    // What the next event means depends on what this one did, however close behind it is.
    painter.settle(3);
    workspace.stage.move_contacts(context.client);
}

}  // namespace vkit::ui
