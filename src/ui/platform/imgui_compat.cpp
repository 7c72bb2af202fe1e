#include "ui/platform/imgui_compat.hpp"

#include <SDL.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <cstdint>

namespace vkit::ui {

ImGuiBackend::ImGuiBackend(SDL_Window* window, void* gl_context) {
    IMGUI_CHECKVERSION();
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // a blinking cursor would keep the window drawing
#if IMGUI_VERSION_NUM >= 18700
    io.ConfigInputTrickleEventQueue = false;
#endif
    ImGui_ImplSDL2_InitForOpenGL(window, gl_context);
    ImGui_ImplOpenGL3_Init("#version 130");
}

ImGuiBackend::~ImGuiBackend() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

void ImGuiBackend::feed(const SDL_Event& event) {
    ImGui_ImplSDL2_ProcessEvent(&event);
    const auto point = [](int x, int y) {
        return ImVec2(static_cast<float>(x), static_cast<float>(y));
    };
    if (event.type == SDL_MOUSEMOTION) {
        pointer_ = point(event.motion.x, event.motion.y);
    } else if (event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) {
        pointer_ = point(event.button.x, event.button.y);
        const unsigned mask = SDL_BUTTON(std::min<unsigned>(event.button.button, 32));
        buttons_ = event.type == SDL_MOUSEBUTTONDOWN ? buttons_ | mask : buttons_ & ~mask;
    } else if (event.type == SDL_WINDOWEVENT) {
        buttons_ = event.window.event == SDL_WINDOWEVENT_FOCUS_LOST ? 0 : buttons_;
        if (event.window.event == SDL_WINDOWEVENT_LEAVE && buttons_ == 0) {
            pointer_ = {-FLT_MAX, -FLT_MAX};
        }
    }
#if IMGUI_VERSION_NUM < 18700
    if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) {
        ImGui::GetIO().KeyCtrl = (event.key.keysym.mod & KMOD_CTRL) != 0;
        ImGui::GetIO().KeyShift = (event.key.keysym.mod & KMOD_SHIFT) != 0;
    }
#endif
}

void ImGuiBackend::begin_frame() {
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
#if IMGUI_VERSION_NUM < 18700
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = pointer_;
    io.MouseDown[ImGuiMouseButton_Left] = (buttons_ & SDL_BUTTON_LMASK) != 0;
    io.MouseDown[ImGuiMouseButton_Right] = (buttons_ & SDL_BUTTON_RMASK) != 0;
#else
    ImGui::GetIO().AddMousePosEvent(pointer_.x, pointer_.y);
#endif
    ImGui::NewFrame();
}

void ImGuiBackend::draw(ImDrawData& frame) {
    ImGui_ImplOpenGL3_RenderDrawData(&frame);
}

void ImGuiBackend::fonts_changed() {
#if IMGUI_VERSION_NUM < 19200
    ImGui_ImplOpenGL3_NewFrame();  // the first time, this makes the texture that is replaced here
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
    ImGui::GetIO()
        .Fonts->ClearInputData();  // a Japanese font has megabytes, and is there six times
#endif
}

void begin_child(const char* id, ImVec2 size, bool padded, ImGuiWindowFlags flags) {
#if IMGUI_VERSION_NUM < 19000
    ImGui::BeginChild(id, size, false,
                      flags | (padded ? ImGuiWindowFlags_AlwaysUseWindowPadding : 0));
#else
    ImGui::BeginChild(id, size, padded ? ImGuiChildFlags_AlwaysUseWindowPadding : 0, flags);
#endif
}

ImTextureID texture_id(unsigned gl_name) {
#if IMGUI_VERSION_NUM < 19131
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the backend keeps a number in a pointer
    return reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(gl_name));
#else
    return gl_name;
#endif
}

void push_font(ImFont* font) {
#if IMGUI_VERSION_NUM < 19200
    ImGui::PushFont(font);
#else
    ImGui::PushFont(font, font->LegacySize);
#endif
}

std::vector<ImWchar> characters_lacking(std::string_view text) {
    std::vector<ImWchar> lacking;
    for (const char *next = text.data(), *end = next + text.size(); next < end;) {
        unsigned code = 0;
        next += std::max(ImTextCharFromUtf8(&code, next, end), 1);
        const auto character = static_cast<ImWchar>(code);
#if IMGUI_VERSION_NUM < 19200
        const bool known =
            code < 0x80 || ImGui::GetFont()->FindGlyphNoFallback(character) != nullptr;
#else
        const bool known = code < 0x80 || ImGui::GetFont()->IsGlyphInFont(character);
#endif
        if (!known && code != IM_UNICODE_CODEPOINT_INVALID) {
            lacking.push_back(character);
        }
    }
    return lacking;
}

bool any_key_down() {
#if IMGUI_VERSION_NUM < 18700
    return std::ranges::count(ImGui::GetIO().KeysDown, true) > 0;
#else
    for (int key = ImGuiKey_NamedKey_BEGIN; key < ImGuiKey_NamedKey_END; ++key) {
        if (ImGui::IsKeyDown(static_cast<ImGuiKey>(key))) {
            return true;
        }
    }
    return false;
#endif
}

void focus_next_item() {
    ImGui::SetKeyboardFocusHere();
#if IMGUI_VERSION_NUM > 19000 && IMGUI_VERSION_NUM < 19020
    // 1.90.1 looks for the item only in the scope that has the focus already.
    ImGui::GetCurrentContext()->NavFocusScopeId = ImGui::GetCurrentFocusScope();
#endif
}

bool item_hovered_a_while() {
    constexpr float seconds = 0.35F;
    return ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) &&
           ImGui::GetCurrentContext()->HoveredIdNotActiveTimer > seconds;
}

const char* window_path() {
    return ImGui::GetCurrentWindowRead()->Name;
}

void close_popups() {
    if (!ImGui::GetCurrentContext()->OpenPopupStack.empty()) {
        ImGui::ClosePopupToLevel(0, true);
    }
}

}  // namespace vkit::ui
