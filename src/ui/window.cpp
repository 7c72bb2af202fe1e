#include "ui/window.hpp"

#include <SDL.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "ui/input.hpp"
#include "ui/look/inventory.hpp"
#include "ui/opening.hpp"
#include "ui/painter.hpp"
#include "ui/platform/speaker.hpp"
#include "ui/workspace.hpp"

namespace vkit::ui {
namespace {

constexpr GlWindow::Size least_size{840, 480};
constexpr Duration shortest_pass = 16ms;
/// After input, for tooltips and for scroll bars that are held.
constexpr Duration lively_time = 600ms;

class Window {
public:
    explicit Window(Remote& remote)
        : remote_(remote),
          painter_(gl_window_, [this] { workspace_.draw(); }),
          context_(remote),
          workspace_(context_) {
        recall_preferences();
        gl_window_.show({context_.preferences.width, context_.preferences.height}, least_size);
        // The kit's news becomes an SDL event, so that one wait serves for both it and the user.
        remote.on_update([] {
            SDL_Event event{.type = SDL_USEREVENT};
            SDL_PushEvent(&event);
        });
    }
    ~Window() { remote_.on_update({}); }

    void run() {
        for (context_.client.update(); !context_.client.ended(); context_.client.update()) {
            const auto start = WallClock::now();
            follow_kit();
            painter_.settle();
            take_input();
            follow_user();
            context_.thumbnails.trim();
            painter_.paint();
            inventory::publish();
            std::this_thread::sleep_until(start + shortest_pass);
            wait();
        }
        keep_preferences();
    }

private:
    void follow_kit() {
        Client& client = context_.client;
        context_.unit = std::min(context_.unit, client.board().unit_count() - 1);
        offers_.follow(context_);
        reveal_hit(context_);
        client.notices.expire(WallClock::now());
        workspace_.stage.move_contacts(client);
        speaker_.sound(client.board().buzzing() && !client.status().paused &&
                       !context_.preferences.muted);
        gl_window_.set_title("vkit - " + std::string(client.board().kit().name));
        int& zoom = context_.preferences.zoom_percent;
        zoom = std::min(zoom, largest_zoom());
        painter_.set_zoom(zoom);
    }

    /// Beyond this, the controls would not fit in the window.
    int largest_zoom() const {
        const GlWindow::Size size = gl_window_.size();
        const int tenths =
            std::min(10 * size.width / least_size.width, 10 * size.height / least_size.height);
        return std::max(10 * tenths, 100);
    }

    void take_input() {
        bool any = false;
        for (SDL_Event event; SDL_PollEvent(&event) != 0;) {
            if (event.type == SDL_USEREVENT) {
                news_waiting_ = true;
                continue;
            }
            any = true;
            dispatch(event, context_, workspace_, painter_);
        }
        if (any) {
            last_input_ = WallClock::now();
            painter_.settle();
        }
    }

    void follow_user() {
        if (context_.presenting != fullscreen_) {
            fullscreen_ = context_.presenting;
            gl_window_.set_fullscreen(fullscreen_);
        }
        if (WallClock::now() - last_input_ > lively_time) {
            keep_preferences();
        }
    }

    /// Sleeps until the user acts, the kit has news, or the clock on show is out of date.
    void wait() {
        const auto now = WallClock::now();
        const bool running = !context_.client.status().paused;
        if (context_.client.view() != timed_view_.lock()) {
            timed_view_ = context_.client.view();
            next_refresh_ = now + view_lifetime();
        }
        if (running && now >= next_refresh_) {
            remote_.refresh();
            next_refresh_ = now + 1s;
        }
        if (std::exchange(news_waiting_, false)) {
            return;
        }

        const bool lively = now - last_input_ < lively_time || ImGui::IsAnyMouseDown() ||
                            any_key_down() || workspace_.stage.resizing();
        Duration patience = lively ? 40ms : 1s;
        if (running) {
            patience = std::min(patience, next_refresh_ - now);
        }
        SDL_WaitEventTimeout(nullptr, static_cast<int>(patience / 1ms) + 1);
        SDL_FlushEvent(SDL_USEREVENT);  // the update that comes next answers it
    }

    Duration view_lifetime() const {
        const Client& client = context_.client;
        if (workspace_.stage.moving()) {
            return 0ms;
        }
        if (workspace_.follows_time() || client.board().unfinished_command()) {
            return 100ms;
        }
        // A running clock shows whole seconds.
        return client.status().speed == 1 ? 1s + 5ms - client.board().now() % 1s : 1s;
    }

    void recall_preferences() {
        try {
            if (preferences_path_) {
                kept_ = context_.preferences = load_preferences(*preferences_path_);
            }
        } catch (const InputError& error) {
            give_up_preferences(error);
        }
    }

    void keep_preferences() {
        Preferences& preferences = context_.preferences;
        if (!fullscreen_) {
            preferences.width = gl_window_.size().width;
            preferences.height = gl_window_.size().height;
        }
        try {
            if (preferences_path_ && preferences != kept_) {
                kept_ = preferences;
                save_preferences(*preferences_path_, preferences);
            }
        } catch (const Failure& error) {
            give_up_preferences(error);
        }
    }

    void give_up_preferences(const std::exception& cause) {
        preferences_path_.reset();
        context_.client.notices.complain(std::string("The layout will not be remembered: ") +
                                         cause.what());
    }

    Remote& remote_;
    GlWindow gl_window_;
    Painter painter_;
    Speaker speaker_;
    Context context_;
    Workspace workspace_;
    OfferWatch offers_;

    std::optional<std::filesystem::path> preferences_path_ = preferences_path();
    Preferences kept_;
    bool fullscreen_ = false;
    bool news_waiting_ = false;
    WallClock::time_point last_input_;
    WallClock::time_point next_refresh_;
    std::weak_ptr<const View> timed_view_;
};

}  // namespace
}  // namespace vkit::ui

void vkit::show_window(Remote& remote) {
    ui::Window(remote).run();
}
