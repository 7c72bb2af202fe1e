#include <gmock/gmock.h>

#include "control/json_rpc.hpp"
#include "control/method_words.hpp"
#include "core/error.hpp"
#include "support/desk.hpp"
#include "support/paths.hpp"
#include "test_requester.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

std::string request_text(std::string_view method, std::string_view params = "{}") {
    return R"({"jsonrpc":"2.0","id":7,"method":")" + std::string(method) + R"(","params":)" +
           std::string(params) + "}";
}

int error_code_for(TestRequester& kit, const std::string& message) {
    const Json reply = Json::parse(rpc::answer(message, kit));
    return reply.contains("error") ? reply["error"]["code"].get<int>() : 0;
}

TEST(JsonRpc, AReplyEchoesItsIdAndAnEmptyResultIsAnObject) {
    TestRequester kit;
    EXPECT_EQ(rpc::answer(R"({"jsonrpc":"2.0","id":"a","method":"pause"})", kit),
              R"({"id":"a","jsonrpc":"2.0","result":{}})");
}

TEST(JsonRpc, ANotificationRunsAndGetsNoReply) {
    TestRequester kit;
    EXPECT_EQ(rpc::answer(R"({"jsonrpc":"2.0","method":"advance","params":{"ms":2}})", kit), "");
    EXPECT_EQ(rpc::answer(R"([{"jsonrpc":"2.0","method":"nonsense"}])", kit), "");
    EXPECT_EQ(kit.emulator.now(), 2ms);
}

TEST(JsonRpc, ABatchRunsInOrderPastItsErrors) {
    TestRequester kit;
    const Json replies = Json::parse(rpc::answer(
        "[" + request_text("advance", R"({"ms":30})") + ",5," + request_text("read") + "]", kit));
    ASSERT_EQ(replies.size(), 3U);
    EXPECT_EQ(replies[1]["error"]["code"], -32600);
    EXPECT_EQ(replies[2]["result"]["hex"], "11FF30303031FE30303032");
}

TEST(JsonRpc, ABadMessageGetsTheStandardCodeAndChangesNothing) {
    TestRequester kit;
    const std::vector<std::pair<std::string, int>> cases{
        {"{", -32700},
        {"\"\xFF\"", -32700},
        {request_text("resume") + std::string(1, '\0'), -32700},
        {request_text("advance", R"({"ms":1e999})"), -32700},
        {"[]", -32600},
        {"null", -32600},
        {R"({"id":1,"method":"resume"})", -32600},
        {R"({"jsonrpc":"2.0","id":1,"method":5})", -32600},
        {R"({"jsonrpc":"2.0","id":{},"method":"resume"})", -32600},
        {std::string(100'000, '['), -32600},
        {"[" + repeated("0,", 200'000) + "0]", -32600},
        {std::string(rpc::max_message_size + 1, ' '), -32600},
        {request_text("pres"), -32601},
        {request_text("press"), -32602},
        {request_text("press", "[1]"), -32602},
        {request_text("press", R"({"switch":0})"), -32602},
        {request_text("press", R"({"switch":3})"), -32602},
        {request_text("press", R"({"switch":1.5})"), -32602},
        {request_text("press", R"({"switch":"1"})"), -32602},
        {request_text("press", R"({"switch":true})"), -32602},
        {request_text("press", R"({"switch":4294967297})"), -32602},
        {request_text("press", R"({"switch":1e300})"), -32602},
        {request_text("press", R"({"switch":1,"hard":true})"), -32602},
        {request_text("advance", R"({"ms":-1})"), -32602},
        {request_text("advance", R"({"ms":1e30})"), -32602},
        {request_text("send", R"({"hex":"01 0"})"), -32602},
        {request_text("send", R"({"hex":"01 GG"})"), -32602},
        {request_text("speed", R"({"factor":0})"), -32602},
        {request_text("select"), -32602},
        {request_text("open", R"({"kit":"toaster"})"), -32602},
        {request_text("screenshot", R"({"path":"a\u0000b"})"), -32602},
        {request_text("screenshot", R"({"path":"/no/such/folder/a.png"})"), -32000},
    };
    const Json before = kit.call("status");
    for (const auto& [message, code] : cases) {
        EXPECT_EQ(error_code_for(kit, message), code) << message.substr(0, 100);
    }
    EXPECT_EQ(kit.call("status"), before);
    kit.advance(100ms);
    EXPECT_EQ(kit.read(), "11FF30303031FE30303032");
}

TEST(JsonRpc, BracketsInAStringAreNoNesting) {
    TestRequester kit;
    const std::string params = R"({"name":"\")" + std::string(100, '[') + "\"}";
    EXPECT_EQ(error_code_for(kit, request_text("snapshot", params)), 0);
}

TEST(Methods, StatusHasABuzzerOnlyOnTheC1603) {
    const Json status = TestRequester().call("status");
    EXPECT_EQ(status["kit"], "s02g1");
    EXPECT_EQ(status["switches"], 2);
    EXPECT_EQ(status["paused"], true);
    EXPECT_FALSE(status.contains("buzzer"));
    EXPECT_EQ(TestRequester(TestEmulator::blank("c1603")).call("status")["buzzer"], false);
}

TEST(Methods, AdvanceIsExact) {
    TestRequester kit;
    EXPECT_EQ(kit.call("advance", {{"ms", 0.000001}})["time_ns"], 1);
    EXPECT_EQ(kit.call("advance", {{"ms", 100.1}})["time_ns"], 100'100'001);
    EXPECT_EQ(kit.call("step")["time_ns"], 100'600'001);
}

TEST(Methods, ReadGivesEachBytesEndTime) {
    TestRequester kit;
    kit.boot();
    kit.call("send", {{"hex", "26 52 58"}});
    kit.advance(10ms);
    const Json sent = kit.call("read");
    EXPECT_EQ(sent["hex"], "61525330324731313079");
    EXPECT_EQ(sent["times_ns"][9].get<int>() - sent["times_ns"][8].get<int>(), 500'000);
    EXPECT_EQ(kit.call("read").dump(), R"({"hex":"","times_ns":[]})");
}

TEST(Methods, ScreenShowsTheGlassAndTheControllersLevel) {
    TestRequester kit;
    kit.boot();
    const Json screen = kit.call("screen", {{"switch", 2}});
    EXPECT_EQ(screen["rows"], Json(std::vector(32, std::string(64, '#'))));
    EXPECT_EQ(screen["backlight"].dump(), "[1,1,1]");
    EXPECT_EQ(screen["brightness"], 7);

    TestRequester other(TestEmulator::blank("s0205"));
    other.boot();
    EXPECT_EQ(other.call("screen", {{"switch", 1}})["contrast"], 4);
}

TEST(Methods, DiagnosticsAreGivenOnce) {
    TestRequester kit;
    kit.boot();
    EXPECT_EQ(kit.ask(R"(27 4E "09")"), "616E");
    const Json warnings = kit.call("diagnostics");
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_EQ(warnings[0]["code"], "bad-data");
    EXPECT_EQ(kit.call("diagnostics"), Json::array());
}

TEST(Methods, AContactOutlastsAPowerCycle) {
    TestRequester kit;
    kit.boot();
    kit.call("press", {{"switch", 2}});
    kit.call("power_cycle");
    kit.advance(50ms);
    EXPECT_EQ(kit.read(), "11FF30303031FE3030303282");
}

TEST(Methods, SwitchesCountOnThroughTheUnitsOrWithinOne) {
    EmulatorOptions options = TestEmulator::blank("c1603");
    options.choice.settings = {"units=2"};
    TestRequester kit(options);
    kit.call("press", {{"switch", 17}});
    kit.call("press", {{"switch", 2}, {"unit", 2}});
    const Json switches = kit.call("switches");
    for (int index = 0; index < 32; ++index) {
        EXPECT_EQ(switches[index]["pressed"], index == 16 || index == 17) << index;
    }
    EXPECT_EQ(switches[16]["unit"], 2);
    EXPECT_THROW(kit.call("press", {{"switch", 17}, {"unit", 1}}), InputError);
}

TEST(Methods, StepEventStopsAtTheNextRowOrSaysThatNoneComes) {
    TestRequester kit;
    const Json ready = kit.call("step_event");
    EXPECT_EQ(ready["found"], true);
    EXPECT_NEAR(ready["time_ns"].get<double>(), 20e6, 0.5e6);  // the boot, to within a tick
    kit.advance(100ms);
    EXPECT_EQ(kit.call("step_event")["found"], false);
}

TEST(Methods, FirmwareRestartsTheKitWithItsMemory) {
    EmulatorOptions options = TestEmulator::blank();
    options.choice.settings = {"reboot-ack=no", "port-start=cooked"};
    TestRequester kit(options);
    kit.boot();
    kit.call("send",
             {{"hex", to_hex(parse_bytes(R"(2A 52 "0000000003" "0000000000000000000000")"))}});
    kit.call("advance", {{"ms", 20}});

    kit.call("firmware", {{"name", "1.9"}});
    kit.call("advance", {{"ms", 100}});
    const Json status = kit.call("status");
    EXPECT_EQ(status["firmware"], "1.9");
    EXPECT_EQ(status["settings"].dump(), R"(["port-start=cooked","firmware=1.9"])");
    EXPECT_EQ(kit.call("screen", {{"switch", 1}})["brightness"], 3);
    EXPECT_THROW(kit.call("firmware", {{"name", "2.0"}}), InputError);
}

TEST(Methods, AClickOutlastsTheScanOfFirmwareOnePointNine) {
    EmulatorOptions options = TestEmulator::blank();
    options.choice.settings = {"firmware=1.9"};
    TestRequester kit(options);
    kit.call("advance", {{"ms", 100}});
    kit.read();
    for (int phase = 0; phase < 10; ++phase) {
        kit.call("advance", {{"ms", 11}});
        kit.call("click", {{"switch", 2}});
        EXPECT_EQ(kit.read(), "82C2");
    }
}

TEST(Methods, OpenChangesTheKitAndKeepsTheSettingsThatItHas) {
    EmulatorOptions options = TestEmulator::blank();
    options.choice.settings = {"reboot-ack=no", "report-address=raw"};
    TestRequester kit(options);
    kit.boot();
    kit.call("open", {{"kit", "C1603"}});
    const Json status = kit.call("status");
    EXPECT_EQ(status["switches"], 16);
    EXPECT_EQ(status["time_ns"], 0);
    EXPECT_EQ(status["settings"].dump(), R"(["reboot-ack=no"])");
}

TEST(Methods, AProbeKeepsEdgesOnlyWhileAskedTo) {
    TestRequester kit;
    kit.boot();
    EXPECT_FALSE(kit.emulator.captures().probes().any());
    kit.call("probe", {{"signals", {"uart"}}});
    kit.ask("00");
    // A zero byte is low for its start bit and eight data bits, at 115200 baud.
    const Json flips = kit.call("edges").at(0)["flips_ns"];
    ASSERT_EQ(flips.size(), 2U);
    EXPECT_NEAR(flips[1].get<double>() - flips[0].get<double>(), 78'125, 1);
    kit.call("probe");
    EXPECT_FALSE(kit.emulator.captures().probes().any());
}

TEST(Methods, StatusShowsAnUnfinishedCommand) {
    TestRequester kit(TestEmulator::blank("spi64x32"));
    kit.ask("55 00 00");
    EXPECT_EQ(kit.call("status")["waiting"]["hex"], "550000");
    kit.call("deselect");
    EXPECT_EQ(kit.call("status")["waiting"], nullptr);
}

TEST(Methods, SnapshotsAreListedAndOnlyAPausedKitIsRewound) {
    TestRequester kit;
    kit.boot();
    kit.call("snapshot", {{"name", "clean"}});
    EXPECT_EQ(kit.call("snapshots").dump(), R"([{"name":"clean","time_ns":30000000}])");
    kit.call("rewind", {{"time_ns", 5}});
    EXPECT_EQ(kit.call("history").dump(), R"({"from_ns":0,"to_ns":30000000})");
    kit.call("resume");
    EXPECT_THAT(error_of<InputError>([&] { kit.call("rewind", {{"time_ns", 0}}); }),
                HasSubstr("pause"));
}

TEST(Methods, StuckBitsAreThoseThatAWriteCouldNotSet) {
    TestRequester kit;
    kit.boot();
    kit.ask(image_download(2, 0xF0));
    EXPECT_EQ(kit.call("stuck_bits"), Json::array());
    kit.ask(image_download(2, 0x3C));
    const Json run{{"offset", 512}, {"hex", repeated("0C", 256)}};
    EXPECT_EQ(kit.call("stuck_bits"), Json::array({run}));
    kit.ask("21 55 AA 52 52");
    EXPECT_EQ(kit.call("stuck_bits"), Json::array());
    EXPECT_EQ(TestRequester(TestEmulator::blank("c1603")).call("stuck_bits"), Json::array());
}

TEST(Methods, PagesGiveWhatTheFlowAndMemoryTabsShow) {
    const ScratchFolder folder;
    const auto menu = folder.write("menu.toml", R"(
        [screen.a]
        text = "A"
        backlight = "red"
        on_press = { 2 = "a" })");
    TestRequester kit({.choice = {.sources = {menu}}, .pace = {.paused = true}});
    const Json page = kit.call("pages").at(0);
    EXPECT_EQ(page["backlight"].dump(), "[1,0,0]");
    EXPECT_EQ(page["links"].dump(), R"([{"address":1,"on":"press","switch":2}])");
    EXPECT_EQ(page["ranges"][0].dump(), R"({"name":"Image","offset":256,"size":256})");
}

TEST(Methods, CommandsAndSignalsAreListed) {
    TestRequester kit;
    EXPECT_THAT(kit.call("commands").dump(), HasSubstr(R"("syntax":"27 4E \"<level>\"")"));
    EXPECT_EQ(kit.call("signals")[0], "uart_rx");
}

TEST(Methods, NoneWritesOverTheFlashFile) {
    const ScratchFolder folder;
    EmulatorOptions options = TestEmulator::blank();
    options.flash = folder.path() / "kit.flash";
    TestRequester kit(options);
    const Bytes before = read_file(*options.flash, 2 * mebibyte);
    for (const char* method : {"screenshot", "gif", "page", "record"}) {
        EXPECT_THAT(error_of<InputError>([&] { kit.call(method, {{"path", *options.flash}}); }),
                    HasSubstr("it is the flash file"));
    }
    EXPECT_TRUE(read_file(*options.flash, 2 * mebibyte) == before);
}

TEST(Methods, EveryOneIsInTheManual) {
    const std::string manual = read_text(source_path("docs/control.md"), mebibyte);
    for (const Method& method : all_methods()) {
        EXPECT_NE(manual.find('`' + std::string(method.name) + '`'), std::string::npos)
            << method.name;
    }
}

TEST(CtlWords, FollowTheTableOrGoByName) {
    const auto params = [](const char* method, const std::vector<std::string>& words) {
        return params_from_words(find_method(method), words).dump();
    };
    EXPECT_EQ(params("press", {"1"}), R"({"switch":1})");
    EXPECT_EQ(params("press", {"unit=2", "3"}), R"({"switch":3,"unit":2})");
    EXPECT_EQ(params("send", {"26", "5258"}), R"({"hex":"26 5258"})");
    EXPECT_EQ(params("snapshot", {"12"}), R"({"name":"12"})");
    EXPECT_EQ(params("power", {"off"}), R"({"on":false})");
    EXPECT_EQ(params("fault", {"drop:rate=0.5"}), R"({"spec":"drop:rate=0.5"})");
    EXPECT_EQ(params("probe", {"uart", "spi"}), R"({"signals":["uart","spi"]})");
    EXPECT_THAT(params("screenshot", {"a.png"}),
                HasSubstr((std::filesystem::current_path() / "a.png").string()));
    EXPECT_THROW(params("press", {}), InputError);
    EXPECT_THROW(params("press", {"one"}), InputError);
    EXPECT_THROW(params("advance", {"nan"}), InputError);
    EXPECT_THROW(params("pause", {"now"}), InputError);
}

}  // namespace
}  // namespace vkit::test
