#include "ui/model/client.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <utility>

namespace vkit::ui {
namespace {

class ScriptedRemote : public Remote {
public:
    std::uint64_t call(const std::string& method, const nlohmann::json& params) override {
        calls.push_back(method + params.dump());
        return calls.size();
    }
    void on_update(std::function<void()> /*wake*/) override {}
    void refresh() override {}
    Update take_update() override {
        next.view = std::make_shared<View>(view);
        return std::exchange(next, {});
    }

    View view{Board(find_kit("s02g1"))};
    Update next;
    std::vector<std::string> calls;
};

std::string told(const Notices& notices) {
    std::string text;
    for (const Notices::Notice& notice : notices.all()) {
        text += (notice.is_error ? "!" : "") + notice.text + ' ';
    }
    return text;
}

class ClientTest : public testing::Test {
protected:
    ScriptedRemote remote;
    Client client{remote};
};

TEST_F(ClientTest, SendsRequestsOfTheControlProtocol) {
    client.call("pause");
    client.call("press", {{"switch", 2}});
    client.call("open", {{"kit", "c1603"}, {"blank", true}});
    client.send(Bytes{0x26, 0x0A});
    EXPECT_THAT(remote.calls, testing::ElementsAre("pause{}", R"(press{"switch":2})",
                                                   R"(open{"blank":true,"kit":"c1603"})",
                                                   R"(send{"from":"window","hex":"260A"})"));
}

TEST_F(ClientTest, TellsTheNewsOnlyOnceARequestHasSucceeded) {
    client.call("screenshot", {}, "saved");
    client.call("gif", {}, "filmed");
    client.update();
    EXPECT_TRUE(client.awaits("gif"));
    EXPECT_EQ(told(client.notices), "");

    remote.next.results = {{.id = 1}, {.id = 2, .error = "disk full"}};
    client.update();
    EXPECT_FALSE(client.awaits("gif"));
    EXPECT_EQ(told(client.notices), "saved !disk full ");
}

TEST_F(ClientTest, AProjectsErrorShowsUntilItIsMended) {
    remote.view.status.project_error = "line 3";
    client.update();
    client.update();
    EXPECT_EQ(told(client.notices), "!line 3 ");
    remote.view.status.project_error = "";
    client.update();
    EXPECT_EQ(told(client.notices), "");
}

TEST_F(ClientTest, OwnsUpToRowsThatItMissed) {
    remote.next = {.rows = {{.meaning = "kept"}}, .rows_dropped = 7};
    client.update();
    EXPECT_THAT(client.traffic.text(), testing::MatchesRegex(".*7 rows went by.*kept\n"));
}

TEST_F(ClientTest, ListsPagesAgainOnlyAfterAWrite) {
    const auto first = client.pages(0);
    client.update();
    EXPECT_EQ(client.pages(0), first);
    ++remote.view.storage_revision;
    client.update();
    EXPECT_NE(client.pages(0), first);
}

TEST(Notices, NewsExpiresAndGivesWayButErrorsStay) {
    Notices notices;
    notices.complain("a");
    notices.tell("b");
    notices.tell("c");
    notices.tell("c");
    notices.complain("d");
    EXPECT_EQ(told(notices), "!a c !d ");
    notices.expire(WallClock::now() + 1h);
    EXPECT_EQ(told(notices), "!a !d ");
}

}  // namespace
}  // namespace vkit::ui
