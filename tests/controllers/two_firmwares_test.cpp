// What the two firmwares of the S02G1 and S0205 say about each other. conformance/ has their bytes.
#include <algorithm>

#include "core/error.hpp"
#include "kit_fixture.hpp"

namespace vkit::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class TwoFirmwares : public KitTest {
protected:
    /// Those since the last call that speak of a firmware.
    std::vector<std::string> notes() {
        std::vector<std::string> texts;
        for (; notes_from_ < log.events.size(); ++notes_from_) {
            const auto* note = log.events[notes_from_].as<Note>();
            if (note != nullptr && !note->text.str().starts_with("power")) {
                texts.push_back(note->text.str());
            }
        }
        return texts;
    }

    void use_1_9() {
        use_settings({"firmware=1.9"});
        notes_from_ = 0;
    }

    void reboot_with(std::initializer_list<Block> blocks) {
        for (const Block& block : blocks) {
            ASSERT_EQ(ask(download(block)), "61 79");
        }
        board.power_cycle(log);
        boot();
    }

private:
    std::size_t notes_from_ = 0;
};

VKIT_ON_BOTH_KITS(TwoFirmwares);

TEST_P(TwoFirmwares, AHostThatWouldNoticeNoDifferenceGetsNoNote) {
    ask("01 26 52 58" + level_command() + quote("03"));
    reboot_with({{.address = 1, .press1 = 2}, {.address = 2}});
    press(1);
    EXPECT_THAT(notes(), IsEmpty());
}

TEST_P(TwoFirmwares, EachDifferenceIsNotedOnceAndIsNoWarning) {
    reboot_with({{.address = 1}, {.address = 2}});
    for (const auto& [bytes, difference] : std::vector<std::pair<std::string, std::string>>{
             {R"(2D "00010002")", "between the 61 and the 79"},
             {"26 51 2A", "would refuse 26 51 2A"},
             {"21 55 AA 52 52" + repeated(" 01", 65), "only 64 bytes can wait"},
             {"24", "no 61 for 24"},
             {R"(2C "C3C3C3C3")", "keep the lights off"}}) {
        ask(bytes);
        EXPECT_THAT(notes(), ElementsAre(HasSubstr(difference)));
        ask(bytes);
        EXPECT_THAT(notes(), IsEmpty()) << difference;
    }
    EXPECT_EQ(warnings(), "");
}

TEST_P(TwoFirmwares, AMistakeIsNotedWithWhatItWouldCost) {
    ask("22");
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("would not answer 22")));
    ask(level_command() + quote("G"));
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("refuse the next good command")));
    reboot_with({{.address = 1}});
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("switch 2 to address FFFF")));
}

TEST_P(TwoFirmwares, APressIsNotedIfItWouldGoUnreportedOrUndoSomething) {
    reboot_with({{.address = 1}, {.address = 2, .end = 3, .timer1 = 100, .timer2 = 100}});
    ask(R"(2C "C3C3C3C3")");
    press(1);
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("drop the colours"), HasSubstr("restart the loop")));
    ask("2B" + selector() + quote("0001"));
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("go on animating")));
    ask(download_image(5, "00"));
    EXPECT_EQ(press(2), "82");
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("command 28 stops its key scan")));
}

TEST_P(TwoFirmwares, OnePointNineExplainsEachQuirkThatBites) {
    use_1_9();
    ask(R"(2C "C3C3C3C3")");
    EXPECT_THAT(last_warning(), HasSubstr("block 0001 was blank at the boot"));
    ask(download_image(5, "00"));
    press(1);
    EXPECT_THAT(last_warning(), HasSubstr("command 28 stopped the key scan"));
    ask("29" + selector() + quote("G01"));
    EXPECT_THAT(last_warning(), HasSubstr("will refuse the next good"));
    ask(level_command() + quote("03"));
    EXPECT_THAT(last_warning(), HasSubstr("of an earlier 29"));
    ask("28" + selector() +
        quote("0006"
              "00112233"
              "4G55"));
    EXPECT_THAT(last_warning(), HasSubstr("already programmed its first 4 bytes"));
    reboot_with({{.address = 1}});
    EXPECT_THAT(last_warning(), HasSubstr("switch 2 shows FFFF"));
    EXPECT_EQ(warnings(), "lights-off keys-stopped bad-data stale-error bad-data no-attribute");
}

TEST_P(TwoFirmwares, OnePointNineNotesAPressThatNoScanSaw) {
    use_1_9();
    board.set_contact(0, true, log);
    board.set_contact(0, false, log);
    EXPECT_THAT(notes(), ElementsAre(HasSubstr("between two scans")));
}

TEST_P(TwoFirmwares, TheLogOfOnePointNineIsInTheOrderOfTheWire) {
    use_1_9();
    const std::size_t booted_at = log.events.size();
    const std::string heard = ask(R"(2D "00030004" 01)");
    Bytes logged;
    for (const Event& event : std::span(log.events).subspan(booted_at)) {
        append(logged, event.as<Reply>() != nullptr    ? event.as<Reply>()->wire
                       : event.as<Report>() != nullptr ? event.as<Report>()->wire
                                                       : Bytes{});
    }
    EXPECT_EQ(heard, wire(R"(61 FF "0003" FE "0004" 79 61)"));
    EXPECT_EQ(to_hex(logged, " "), heard);
}

TEST_P(TwoFirmwares, BothStoreTheSameBytesInTheSamePlaces) {
    const auto stored = [&] {
        ask(download_image(0x123, "5A"));
        ask(download({.address = 0x7FF, .end = 9}));
        ask(download_setup("000203"));
        return board.storage();
    };
    const Memory by_manual = stored();
    use_1_9();
    EXPECT_TRUE(stored() == by_manual);
}

TEST_P(TwoFirmwares, TheReadingsBelongToTheManual) {
    const Controller controller = board.kit().controller;
    for (const std::vector<std::string>& asked :
         {std::vector<std::string>{"firmware=1.9", "report-address=ascii"},
          {"report-address=raw", "FIRMWARE=1.9"}}) {
        EXPECT_THAT([&] { make_settings(controller, asked); },
                    testing::ThrowsMessage<InputError>(
                        HasSubstr("report-address belongs to firmware=manual")));
    }
    const auto chosen = [&](const std::vector<std::string>& asked, const std::string& wish) {
        return changed_settings(make_settings(controller, asked, {wish}), controller);
    };
    EXPECT_THAT(chosen({"firmware=1.9"}, "reboot-ack=no"), ElementsAre("firmware=1.9"));
    EXPECT_THAT(chosen({"reboot-ack=no"}, "firmware=1.9"), ElementsAre("reboot-ack=no"));
    EXPECT_THAT(chosen({"firmware=1.9"}, "port-start=cooked"),
                ElementsAre("port-start=cooked", "firmware=1.9"));
}

}  // namespace
}  // namespace vkit::test
