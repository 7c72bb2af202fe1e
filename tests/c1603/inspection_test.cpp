// What the board tells the monitor, the inspector and a probe.
#include <algorithm>
#include <set>

#include "keypad.hpp"

namespace vkit::test {
namespace {

Property property_of(const Board& board, std::string_view title, std::string_view name) {
    for (const PropertyGroup& group : board.inspect()) {
        for (const Property& property : group.properties) {
            if (group.title == title && property.name == name) {
                return property;
            }
        }
    }
    return {};
}

/// When the named signal went to `level`.
std::vector<Time> edges_of(const Desk& desk, std::string_view name, bool level) {
    const std::vector<Signal> signals = desk.board.signals();
    const auto index = std::ranges::find(signals, name, &Signal::name) - signals.begin();
    std::vector<Time> times;
    for (const Edge& edge : desk.log.edges) {
        if (edge.signal == index && edge.level == level) {
            times.push_back(edge.time);
        }
    }
    return times;
}

TEST(C1603Monitor, TellsOfCommandsOptionsAnswersAndReports) {
    Keypad pad;
    pad.log.events.clear();
    pad.send(R"(27 "02" "0A" "PLAY" 26 41 58)");
    pad.wait(30ms);
    pad.hold(2);
    pad.wait(30ms);
    std::vector<std::string> story;
    for (const Event& event : pad.log.events) {
        if (const auto* command = event.as<CommandRead>()) {
            story.push_back(command->meaning());
        } else if (const auto* reply = event.as<Reply>()) {
            story.push_back(to_hex(reply->wire));
        } else if (const auto* report = event.as<Report>()) {
            story.push_back(report->meaning.str());
        }
    }
    EXPECT_EQ(story,
              (Rows{R"(write 7x10 line 1: address 02, text "PLAY")", "6179", "set-up mode", "61",
                    "read unit id", "41", "leave set-up mode", "79", "switch 2 pressed"}));
}

TEST(C1603Monitor, TheHostWaitsForAnswersButNotForItselfOrForReports) {
    Keypad pad;
    pad.send("29");
    EXPECT_TRUE(pad.board.host_is_waiting());
    pad.wait(3ms);
    EXPECT_FALSE(pad.board.host_is_waiting());
    EXPECT_EQ(pad.board.unfinished_command()->wire, Bytes{0x29});
    pad.send(R"("01")");
    pad.wait(130ms);
    EXPECT_TRUE(pad.board.host_is_waiting());
    EXPECT_FALSE(pad.board.unfinished_command());

    pad.at(190ms);
    pad.hold(2);
    pad.at(200500us);  // 82 is on the line
    EXPECT_FALSE(pad.board.host_is_waiting());
}

TEST(C1603Inspector, NamesFlagsAndShowsTimersAndBuffers) {
    Keypad pad;
    pad.use_flags(0x63, 0xF0, 0x80);
    pad.at(1280ms);
    EXPECT_EQ(property_of(pad.board, "Timers", "Host silence").fill, 0.5F);
    pad.store("EE", 0xE3);
    pad.ask("13" + repeated("01", 63) + "26 63");
    EXPECT_EQ(property_of(pad.board, "Controller", "State").value, "set-up mode");
    EXPECT_EQ(property_of(pad.board, "Flag-A", "Value").value, "23 (E3 after a boot)");
    EXPECT_EQ(property_of(pad.board, "Flag-A", "B6 Press beep").value, "off");
    EXPECT_EQ(property_of(pad.board, "Flag-C", "B7 Host-silence blink").value, "on");
    EXPECT_EQ(property_of(pad.board, "Buffers", "Transmit").fill, 0.25F);
    EXPECT_EQ(property_of(Keypad({"units=2"}).board, "Unit 2: Controller", "Unit id").value, "42");
}

TEST(C1603Inspector, ListsPagesWithTheirLinksAndAnimations) {
    Keypad pad;
    pad.run(R"(2A "88" "0005)" + repeated("00", 14) + '"');
    pad.use_flags(0xE3);
    const std::vector<StoredPage> pages = pad.board.pages();
    ASSERT_EQ(pages.size(), 2U);
    EXPECT_EQ(pages[0].image.text_rows(), pad.glass(1));
    EXPECT_EQ(pages[0].backlight, (Colour{1, 1, 1}));
    EXPECT_EQ(pages[0].last_frame, 0x01);
    EXPECT_EQ(pages[1].last_frame, 0x8F);
    ASSERT_EQ(pages[1].links.size(), 1U);
    EXPECT_EQ(pages[1].links[0].switch_index, 1);
    EXPECT_EQ(pages[1].links[0].target, 0x05);
}

TEST(C1603Probe, AFrameIs24RowsOfSixteenModulesIn20Milliseconds) {
    Keypad pad;
    pad.at(20ms);
    pad.log.probed.add(SignalGroup::lcd);
    pad.at(60ms);
    const std::vector<Time> frames = edges_of(pad, "lcd_flm", true);
    ASSERT_EQ(frames.size(), 2U);
    EXPECT_EQ(frames[1] - frames[0], 20ms);
    EXPECT_EQ(edges_of(pad, "lcd_lp", false).size(), 2U * 24);
    EXPECT_EQ(edges_of(pad, "lcd_scp", false).size(), 2U * 24 * 16 * 40);
}

TEST(C1603Probe, ShowsContactsTheBuzzerAndBlinking) {
    Keypad pad({"units=2"});
    pad.run(R"(2F 30 "03" "02")");
    pad.log.probed.add(SignalGroup::leds);
    pad.log.probed.add(SignalGroup::contacts);
    pad.at(101ms);
    pad.hold(18);
    pad.at(2s);
    EXPECT_EQ(edges_of(pad, "contact18", true), std::vector<Time>{20ms + 101ms});
    EXPECT_EQ(edges_of(pad, "buzzer2", true), std::vector<Time>{20ms + 120ms});
    EXPECT_EQ(edges_of(pad, "buzzer", true), std::vector<Time>{});
    EXPECT_EQ(edges_of(pad, "led19_green", false), std::vector<Time>{20ms + 896ms});
    EXPECT_EQ(edges_of(pad, "led19_green", true), std::vector<Time>{20ms + 1344ms});
}

TEST(C1603Probe, EverySignalOfABusHasItsOwnName) {
    std::set<std::string> names;
    const std::vector<Signal> signals = Desk("c1603", {"units=8"}).board.signals();
    for (const Signal& signal : signals) {
        names.insert(signal.name);
    }
    EXPECT_EQ(names.size(), signals.size());
    EXPECT_TRUE(names.contains("uart_rx") && names.contains("uart_tx"));
}

}  // namespace
}  // namespace vkit::test
