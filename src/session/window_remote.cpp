#include "session/window_remote.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "control/json_rpc.hpp"
#include "core/error.hpp"
#include "project/sources.hpp"
#include "render/panel.hpp"

namespace vkit {

WindowRemote::Appearance WindowRemote::Appearance::of(Emulator& emulator) {
    const Board& board = emulator.board();
    const std::optional<CommandRead> unfinished = board.unfinished_command();
    return {.status = emulator.status(),
            .screens = screens_of(board),
            .screen_names = {emulator.state().contents, &emulator.state().screen_names()},
            .powered = board.powered(),
            .buzzing = board.buzzing(),
            .unfinished_bytes = unfinished ? unfinished->wire.size() : 0,
            .rows = emulator.journal().row_count(),
            .edges = emulator.captures().probe.revision()};
}

WindowRemote::WindowRemote(EmulatorAccess& access, Emulator& emulator)
    : access_(access), rows_(std::make_shared<RowQueue>(std::vector<TrafficRow::Kind>{}, [] {})) {
    emulator.journal().add_listener(rows_);
    publish(emulator, Appearance::of(emulator));
    thread_ = std::thread([this] {
        try {
            requests_.run();
        } catch (const Failure&) {
            return;  // the kit has stopped
        }
    });
}

WindowRemote::~WindowRemote() {
    end();
    thread_.join();
}

std::uint64_t WindowRemote::call(const std::string& method, const Json& params) {
    sent_quit_ = sent_quit_ || method == "quit";
    const std::uint64_t id = ++last_id_;
    requests_.post([this, id, method, params] { answer({.id = id, .method = method}, params); });
    return id;
}

void WindowRemote::answer(CallResult outcome, const Json& params) {
    try {
        outcome.result = rpc::to_text(find_method(outcome.method).call(*this, params));
    } catch (const std::exception& error) {
        outcome.error = error.what();
        outcome.offer = offer_of(error);
    }
    const std::lock_guard lock(mutex_);
    next_.results.push_back(std::move(outcome));
    wake();
}

void WindowRemote::refresh() {
    if (!refreshing_.exchange(true)) {
        requests_.post([this] {
            refreshing_ = false;
            with_emulator([](Emulator& /*emulator*/) {});
        });
    }
}

void WindowRemote::on_update(std::function<void()> wake_window) {
    const std::lock_guard lock(mutex_);
    wake_ = std::move(wake_window);
    if (std::exchange(news_, false)) {
        wake();
    }
}

Update WindowRemote::take_update() {
    std::unique_lock lock(mutex_);
    Update update{
        .view = next_.view, .results = std::exchange(next_.results, {}), .ended = next_.ended};
    news_ = false;
    lock.unlock();

    const RowQueue::Batch batch = rows_->take();
    for (const SharedRow& row : batch.rows) {
        update.rows.push_back(*row);
    }
    update.rows_dropped = batch.dropped;
    return update;
}

std::optional<WallTime> WindowRemote::follow(Emulator& emulator, WallTime wall) {
    constexpr Duration shortest_frame = 12ms;
    if (wall < last_look_ + shortest_frame) {
        return last_look_ + shortest_frame;
    }
    last_look_ = wall;
    if (Appearance appearance = Appearance::of(emulator); appearance != shown_) {
        publish(emulator, std::move(appearance));
    }
    return std::nullopt;
}

void WindowRemote::publish(Emulator& emulator, Appearance appearance) {
    shown_ = std::move(appearance);
    if (auto storage = emulator.board().all_storage();
        !std::ranges::equal(storage, storage_, &Memory::shares_all_pages)) {
        storage_ = std::move(storage);
        ++storage_revision_;
    }
    const auto [first, last] = emulator.timeline().rewind_range();
    auto view =
        std::make_shared<const View>(View{.board = emulator.board(),
                                          .status = shown_.status,
                                          .screen_names = shown_.screen_names,
                                          .project = emulator.state().contents->toml,
                                          .rewind_from = first,
                                          .rewind_to = last,
                                          .traces = emulator.captures().probe.traces(),
                                          .triggered = emulator.captures().probe.triggered(),
                                          .storage_revision = storage_revision_});
    const std::lock_guard lock(mutex_);
    next_.view.swap(view);
    wake();
}

void WindowRemote::end() {
    requests_.stop();
    const std::lock_guard lock(mutex_);
    if (!std::exchange(next_.ended, true)) {
        wake();
    }
}

void WindowRemote::wake() {
    if (!std::exchange(news_, true) && wake_) {
        wake_();
    }
}

void WindowRemote::with_emulator(const std::function<void(Emulator&)>& task) {
    access_.with_emulator([&](Emulator& emulator) {
        task(emulator);
        // So that no result arrives before the view that shows it.
        publish(emulator, Appearance::of(emulator));
    });
}

void WindowRemote::subscribe(const std::optional<std::vector<TrafficRow::Kind>>& /*kinds*/) {
    throw InputError("the window gets all the traffic anyway");
}

}  // namespace vkit
