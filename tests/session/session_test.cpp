// A whole session on its own thread, as the window meets it.
#include "session/session.hpp"

#include <gtest/gtest.h>

#include <future>
#include <nlohmann/json.hpp>
#include <semaphore>

#include "session/remote.hpp"

namespace vkit {
namespace {

constexpr Duration patience = 30s;

class SessionTest : public testing::Test {
protected:
    SessionTest() {
        remote.on_update([this] { wake_ups.release(); });
    }
    ~SessionTest() override {
        remote.on_update({});
        session.stop();
    }

    template <class Condition>
    Update update_where(Condition condition) {
        const auto deadline = std::chrono::steady_clock::now() + patience;
        while (true) {
            if (!wake_ups.try_acquire_until(deadline)) {
                throw std::runtime_error("gave up waiting for an update");
            }
            Update update = remote.take_update();
            rows.insert(rows.end(), update.rows.begin(), update.rows.end());
            if (condition(update)) {
                return update;
            }
        }
    }

    Update call(const std::string& method, const nlohmann::json& params = {}) {
        const std::uint64_t id = remote.call(method, params);
        return update_where([&](const Update& update) {
            return !update.results.empty() && update.results.back().id == id;
        });
    }

    std::counting_semaphore<> wake_ups{0};
    std::vector<TrafficRow> rows;
    Session session{{.emulator = {.choice = {.blank = true}, .pace = {.paused = true}},
                     .log_level = LogLevel::none,
                     .greet = false,
                     .window = true}};
    Remote& remote = session.remote();
    std::future<bool> outcome = std::async(std::launch::async, [this] { return session.run(); });
};

TEST_F(SessionTest, AResultComesWithTheViewAndRowsThatShowIt) {
    const Update update = call("advance", {{"ms", 30}});
    EXPECT_EQ(update.results.back().result, R"({"time_ns":30000000})");
    EXPECT_EQ(update.view->board.now(), 30ms);
    EXPECT_EQ(update.view->rewind_to, 30ms);
    ASSERT_EQ(rows.size(), 3U);
    EXPECT_EQ(rows[0].wire, Bytes{0x11});
}

TEST_F(SessionTest, AnErrorIsAResultAndTheKitGoesOn) {
    EXPECT_EQ(call("press", {{"switch", 9}}).results.back().error,
              "'switch' must be from 1 to 2, not 9");
    EXPECT_TRUE(call("press", {{"switch", 1}}).view->board.screen(0).pressed);
}

TEST_F(SessionTest, TimePassingAloneMakesNoNewView) {
    call("advance", {{"ms", 100}});
    call("speed", {{"factor", 1000}});
    const auto view = call("resume").view;
    EXPECT_FALSE(wake_ups.try_acquire_for(50ms));
    EXPECT_EQ(remote.take_update().view, view);
    remote.refresh();
    EXPECT_GT(update_where([](const Update&) { return true; }).view->board.now(),
              view->board.now());
}

TEST_F(SessionTest, TheStorageRevisionFollowsWrites) {
    const auto before = call("advance", {{"ms", 30}}).view->storage_revision;
    EXPECT_EQ(call("advance", {{"ms", 30}}).view->storage_revision, before);
    call("send", {{"bytes", "2A 52 \"0001" + std::string(28, '0') + '"'}});
    EXPECT_NE(call("advance", {{"ms", 30}}).view->storage_revision, before);
}

TEST_F(SessionTest, QuittingEndsTheWindow) {
    remote.call("quit", {});
    update_where([](const Update& update) { return update.ended; });
    ASSERT_EQ(outcome.wait_for(patience), std::future_status::ready);
    EXPECT_TRUE(outcome.get());
}

}  // namespace
}  // namespace vkit
