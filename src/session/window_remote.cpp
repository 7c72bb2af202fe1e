#include "session/window_remote.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "control/json_rpc.hpp"
#include "core/error.hpp"
#include "panel/panel.hpp"
#include "project/sources.hpp"

namespace vkit {

WindowRemote::Appearance WindowRemote::Appearance::of(Bench& bench) {
    const Board& board = bench.board();
    const std::optional<CommandRead> unfinished = board.unfinished_command();
    return {.status = bench.status(),
            .screens = screens_of(board),
            .screen_names = {bench.moment().contents, &bench.moment().screen_names()},
            .powered = board.powered(),
            .buzzing = board.buzzing(),
            .unfinished_bytes = unfinished ? unfinished->wire.size() : 0,
            .rows = bench.journal().row_count(),
            .edges = bench.captures().probe.revision()};
}

WindowRemote::WindowRemote(BenchAccess& access, Bench& bench)
    : access_(access), rows_(std::make_shared<RowQueue>(std::vector<TrafficRow::Kind>{}, [] {})) {
    bench.journal().add_listener(rows_);
    publish(bench, Appearance::of(bench));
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
            with_bench([](Bench& /*bench*/) {});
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

std::optional<WallTime> WindowRemote::follow(Bench& bench, WallTime wall) {
    constexpr Duration shortest_frame = 12ms;
    if (wall < last_look_ + shortest_frame) {
        return last_look_ + shortest_frame;
    }
    last_look_ = wall;
    if (Appearance appearance = Appearance::of(bench); appearance != shown_) {
        publish(bench, std::move(appearance));
    }
    return std::nullopt;
}

void WindowRemote::publish(Bench& bench, Appearance appearance) {
    shown_ = std::move(appearance);
    if (auto storage = bench.board().all_storage();
        !std::ranges::equal(storage, storage_, &Memory::shares_all_pages)) {
        storage_ = std::move(storage);
        ++storage_revision_;
    }
    const auto [first, last] = bench.timeline().rewind_range();
    auto view = std::make_shared<const View>(View{.board = bench.board(),
                                                  .status = shown_.status,
                                                  .screen_names = shown_.screen_names,
                                                  .project = bench.moment().contents->toml,
                                                  .rewind_from = first,
                                                  .rewind_to = last,
                                                  .traces = bench.captures().probe.traces(),
                                                  .triggered = bench.captures().probe.triggered(),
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

void WindowRemote::with_bench(const std::function<void(Bench&)>& task) {
    access_.with_bench([&](Bench& bench) {
        task(bench);
        // So that no result arrives before the view that shows it.
        publish(bench, Appearance::of(bench));
    });
}

void WindowRemote::subscribe(const std::optional<std::vector<TrafficRow::Kind>>& /*kinds*/) {
    throw InputError("the window gets all the traffic anyway");
}

}  // namespace vkit
