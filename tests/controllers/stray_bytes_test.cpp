#include <gmock/gmock.h>

#include <algorithm>

#include "support/desk.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Every warning, and every reason for ignoring a byte, that a kit gives for these bytes.
std::string explanations(std::string_view kit, const Bytes& bytes) {
    Desk desk(kit);
    desk.boot();
    desk.log.events.clear();
    desk.board.send(bytes);
    desk.wait(1s);
    std::string text;
    for (const Event& event : desk.log.events) {
        if (const auto* warning = event.as<Warning>()) {
            text += warning->message() + '\n';
        } else if (const auto* ignored = event.as<ByteIgnored>()) {
            text += ignored->reason.str() + '\n';
        }
    }
    return text;
}

Bytes sample_of(const CommandSpec& command) {
    Arguments arguments;
    for (const Field& field : command.fields) {
        if (field.is_argument()) {
            Bytes value(field.size, field.is_raw() ? 0x40 : 0x00);
            value.back() = low_byte(value.back() | (field.is_raw() ? 0 : 1));
            arguments.add(value);
        }
    }
    return command.encode(arguments);
}

TEST(StrayBytes, EveryCommandOfAnotherControllerSaysSo) {
    for (const ControllerSpec& owner : all_controllers()) {
        for (const CommandSpec& command : owner.commands) {
            for (const ControllerSpec& other : all_controllers()) {
                const bool shared =
                    std::ranges::count(other.commands, command.syntax(), &CommandSpec::syntax) > 0;
                // Alone, the start of set-up mode is also that of the kits' 26.
                if (!owner.has_firmware || shared || sample_of(command) == owner.setup.enter) {
                    continue;
                }
                // The kits' version query is also a set-up option of the IS-C1603.
                if (sample_of(command) == parse_hex("26 52 58")) {
                    continue;
                }
                const std::string said = explanations(other.name(), sample_of(command));
                EXPECT_TRUE(said.find("--kit") != std::string::npos)
                    << command.syntax() << " of the " << owner.title << " on the " << other.title
                    << ": " << said;
            }
        }
    }
}

TEST(StrayBytes, ASetUpOptionOnAKitNamesItsController) {
    EXPECT_THAT(explanations("s0205", parse_hex("26 41 58")), HasSubstr("--kit c1603"));
}

TEST(StrayBytes, APlainMistakeNamesNoOtherController) {
    for (const char* mistake : {"22", "28 53", R"(2D "00000001")", R"(27 4E "09")", R"(2C "FF")"}) {
        EXPECT_THAT(explanations("s02g1", parse_bytes(mistake)), Not(HasSubstr("--kit")))
            << mistake;
    }
    EXPECT_THAT(explanations("c1603", parse_bytes(R"(2D 30 "01")")), Not(HasSubstr("--kit")));
}

TEST(StrayBytes, ASpaceInRefusedTextIsStillItsRest) {
    EXPECT_THAT(explanations("c1603", parse_bytes(R"(27 "0004" "ON AIR 1")")),
                HasSubstr("(it looks like the rest of the refused command 27)"));
}

}  // namespace
}  // namespace vkit::test
