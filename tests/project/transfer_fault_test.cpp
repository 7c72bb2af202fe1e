// send and dump over a line that misbehaves. Each must end right, or fail and say why.
#include <fmt/core.h>

#include "client/read_back.hpp"
#include "project/validate.hpp"
#include "studio.hpp"
#include "support/faulty_line.hpp"
#include "support/property.hpp"

namespace vkit::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

struct KitAndFirmware {
    std::string kit;
    std::vector<std::string> settings;
};

void PrintTo(const KitAndFirmware& choice, std::ostream* out) {
    *out << choice.kit << (choice.settings.empty() ? "" : " " + choice.settings.front());
}

class Transfers {
public:
    explicit Transfers(KitAndFirmware choice) : choice_(std::move(choice)) {}

    Project project(const std::string& toml) const {
        return load_toml("kit = '" + choice_.kit + "'\n" + toml);
    }

    /// To a kit that has booted with this in its memory, or blank.
    FaultyLine line_to(const std::string& toml) const {
        const Project held = toml.empty() ? Project{.kit = &find_kit(choice_.kit)} : project(toml);
        FaultyLine line{Board(*held.kit, make_settings(held.kit->controller, choice_.settings),
                              validate(held).storage)};
        line.latency = 4ms;
        line.boot();
        return line;
    }

private:
    KitAndFirmware choice_;
};

DownloadResult transfer_to(FaultyLine& line, const DryRun& dry_run, bool may_erase) {
    Conversation kit(line);
    Progress progress;
    return download(dry_run, kit, {.may_erase = may_erase}, progress);
}

DownloadResult transfer_to(FaultyLine& line, const Project& project, bool may_erase = false) {
    return transfer_to(line, prepare_delivery(project).dry_run, may_erase);
}

/// All that a dump is written from.
std::string read_from(FaultyLine& line, int last_address = 5) {
    Conversation kit(line);
    Progress progress;
    const KitContents contents = read_back(kit, last_address, progress);
    std::string text = contents.identity.version + "\n";
    for (const auto& [slot, content] : contents.slots) {
        text += kit.dialect().describe(slot) + " " + to_hex(content) + "\n";
    }
    if (const auto& settings = contents.settings) {
        text += fmt::format("start {}, animates {}, id {:02X}, {} baud\n", to_hex(settings->start),
                            settings->animates, settings->unit_id, settings->baud);
    }
    return text;
}

/// Whether the two hold the same images and blocks.
bool same_slots(const Board& a, const Board& b) {
    if (a.spec().has_erase_rule) {
        return a.storage() == b.storage();
    }
    const Dialect& dialect = dialect_of(a.kit().controller);
    for (int address = 1; address <= a.spec().last_address; ++address) {
        for (const Slot slot : {Slot{Slot::Kind::image, address}, {Slot::Kind::block, address}}) {
            if (dialect.stored(a.storage(), slot) != dialect.stored(b.storage(), slot)) {
                return false;
            }
        }
    }
    return true;
}

const std::string menu =
    "start = ['a', 'b']\nscreen.a = { text = 'A', on_press = ['b', 'a'] }\nscreen.b.text = 'B'\n";
const std::string other_menu =
    "start = ['a', 'a']\nscreen.a = { text = ['X', 'Y', 'Z'], frame_ms = 40 }\n";
/// One digit away from the menu's addresses.
const std::string neighbours =
    "screen.n = { text = 'N', address = 0x05 }\nscreen.m = { text = 'M', address = 0x12 }\n";

/// One fault that strikes somewhere in a transfer like the one that `clean` carried.
std::string pick_fault(const FaultyLine& clean, Duration length) {
    const bool to_kit = pick(0, 1) == 0;
    // Half of those to the kit are aimed at an opcode, since the rest are mostly data.
    const std::string aim =
        to_kit && pick(0, 1) == 0
            ? fmt::format("to=kit,byte={:02X},nth={}", 0x28 + pick(0, 3), pick(1, 4))
            : fmt::format("to={},nth={}", to_kit ? "kit" : "host",
                          pick(1, to_kit ? clean.bytes_to_kit : clean.bytes_to_host));
    const std::string when = fmt::format("after={}us", pick(0, static_cast<int>(length / 1us)));
    const std::string how_long = std::array{"100us", "100ms", "2s"}[pick(0, 2)];
    const bool has_flash = clean.hardware.board().spec().has_erase_rule;
    switch (pick(0, has_flash ? 11 : 8)) {
    case 0:
        return "drop:" + aim;
    case 1:
        return fmt::format("drop:{},count={}", aim, to_kit ? 1 : 2);
    case 2:
    case 3:
    case 4:
        return fmt::format("corrupt:{},mask={:02X}", aim, 1 << pick(0, 7));
    case 5:
        return fmt::format("delay:{},time={}", aim, std::array{"150ms", "900ms", "6s"}[pick(0, 2)]);
    case 6:
        return fmt::format("power-loss:{},for={}", when, how_long);
    case 7:
        return fmt::format("unplug:{},for={}", when, how_long);
    case 8:
        return fmt::format("stuck:switch={},{}", pick(1, 2), when);
    case 9:
        return fmt::format("power-loss:during=write,nth={},for={}", pick(1, 5), how_long);
    case 10:
        return "power-loss:during=erase,for=" + how_long;
    default:
        return fmt::format("slow-erase:time={}ms", pick(100, 7000));
    }
}

class AnyFault : public testing::TestWithParam<KitAndFirmware>, public Transfers {
protected:
    AnyFault() : Transfers(GetParam()) {}
};

INSTANTIATE_TEST_SUITE_P(Kits, AnyFault,
                         testing::Values(KitAndFirmware{"s02g1"}, KitAndFirmware{"s0205"},
                                         KitAndFirmware{"s02g1", {"firmware=1.9"}},
                                         KitAndFirmware{"s0205", {"firmware=1.9"}},
                                         KitAndFirmware{"s0205", {"report-address=raw"}},
                                         KitAndFirmware{"c1603"}));

TEST_P(AnyFault, ASendThatSucceedsLeavesExactlyWhatAnUndisturbedOneDoes) {
    const DryRun dry_run = prepare_delivery(project(menu)).dry_run;
    int successes = 0;
    int runs = 0;
    for (const std::string& held : {std::string(), menu + neighbours, other_menu}) {
        const FaultyLine start = line_to(held);
        FaultyLine clean = start;
        const bool erases = transfer_to(clean, dry_run, true).erased;
        check_property(15, [&] {
            const std::string fault = pick_fault(clean, clean.now() - start.now());
            RC_LOG() << fault << " on a kit that holds\n" << held;
            FaultyLine line = start;
            line.inject(fault);
            ++runs;
            try {
                RC_ASSERT(transfer_to(line, dry_run, true).erased == erases);
            } catch (const Failure&) {
                return;
            }
            ++successes;
            RC_ASSERT(same_slots(line.hardware.board(), clean.hardware.board()));
            // No command reads a C1603's settings, so damage to one of those cannot show.
            RC_ASSERT(fault.find("to=kit") != std::string::npos ||
                      line.hardware.board().storage() == clean.hardware.board().storage());
        });
    }
    EXPECT_GT(successes, runs * 3 / 4);
}

TEST_P(AnyFault, ADumpThatSucceedsIsExact) {
    const FaultyLine start = line_to(menu + neighbours);
    FaultyLine clean = start;
    const std::string exact = read_from(clean);
    int successes = 0;
    int runs = 0;
    check_property(30, [&] {
        const std::string fault = pick_fault(clean, clean.now() - start.now());
        RC_LOG() << fault;
        FaultyLine line = start;
        line.inject(fault);
        ++runs;
        try {
            RC_ASSERT(read_from(line) == exact);
        } catch (const Failure&) {
            return;
        }
        ++successes;
        RC_ASSERT(same_slots(line.hardware.board(), start.hardware.board()));
    });
    EXPECT_GT(successes, runs * 3 / 4);
}

TEST_P(AnyFault, ALostRebootIsSentAgain) {
    FaultyLine line = line_to("");
    line.inject("drop:to=kit,byte=24,nth=1");
    EXPECT_EQ(transfer_to(line, project(menu)).disturbances, 1);
    EXPECT_THAT(line.hardware.board().unit_state().conditions,
                testing::Each(testing::Field(&Condition::code, testing::Ne("execution-disabled"))));
}

TEST_P(AnyFault, ADamagedByteInTheCompareErasesNothing) {
    FaultyLine line = line_to(menu + neighbours);
    const Board before = line.hardware.board();
    line.inject("corrupt:to=host,byte=46,nth=1,mask=02");
    line.inject("corrupt:to=host,byte=30,nth=30,mask=01");
    EXPECT_FALSE(transfer_to(line, project(menu), true).erased);
    EXPECT_TRUE(same_slots(line.hardware.board(), before));
}

TEST_P(AnyFault, TheErrorNamesTheImageThatADamagedAddressSpoilt) {
    FaultyLine line = line_to("screen.a.text = 'A'\nscreen.n = { text = 'N', address = 0x03 }");
    const Project second =
        project("raw.0002.bytes = '" +
                repeated("5A", image_size(line.hardware.board().spec().resolution())) + "'");
    const DryRun dry_run = prepare_delivery(second).dry_run;
    // A compare asks for that address twice, and then the download names it.
    Conversation kit(line);
    line.inject("corrupt:to=kit,byte=32,nth=3,mask=01");
    Progress progress;
    EXPECT_THAT([&] { download(dry_run, kit, {}, progress); },
                ThrowsMessage<Failure>(AllOf(testing::ContainsRegex("image 0+2 reads back wrong"),
                                             testing::ContainsRegex("to image 0+3, which is"))));
}

TEST(TransferFault, AnEraseThatLosesPowerIsDoneAgain) {
    // The kit reboots, and reports an address with a 79 in it.
    const std::string held = "start = ['a', 'b']\nscreen.a.text = 'Z'\nscreen.b.address = 0x79\n";
    for (const char* setting : {"report-address=raw", "firmware=manual", "firmware=1.9"}) {
        const Transfers kit({"s02g1", {setting}});
        FaultyLine line = kit.line_to(held);
        line.inject("power-loss:during=erase,for=100ms");
        EXPECT_EQ(transfer_to(line, kit.project(menu), true).disturbances, 1) << setting;
        EXPECT_TRUE(line.hardware.board().all_storage() == validate(kit.project(menu)).storage)
            << setting;
    }
}

TEST(TransferFault, ADownloadThatLostAByteIsSentAgainOnceNothingElseShowsIt) {
    for (const char* setting : {"firmware=manual", "firmware=1.9"}) {
        const Transfers kit({"s0205", {setting}});
        FaultyLine line = kit.line_to("");
        line.inject("drop:to=kit,byte=28,nth=2");
        EXPECT_FALSE(transfer_to(line, kit.project(menu)).erased) << setting;
        EXPECT_TRUE(line.hardware.board().all_storage() == validate(kit.project(menu)).storage)
            << setting;
    }
}

TEST(TransferFault, ImageZeroOfFirmwareOnePointNineIsSearchedToo) {
    const Transfers kit({"s0205", {"firmware=1.9"}});
    FaultyLine line = kit.line_to("");
    Conversation conversation(line);
    // The compare asks for 0001 twice.
    line.inject("corrupt:to=kit,byte=31,nth=3,mask=01");
    const Project project = kit.project("raw.0001.bytes = '" + repeated("5A", 120) + "'");
    Progress progress;
    EXPECT_THAT([&] { download(prepare_delivery(project).dry_run, conversation, {}, progress); },
                ThrowsMessage<Failure>(HasSubstr("to image 0000")));
}

TEST(TransferFault, AnEarlierHostsErrorIsNoObstacle) {
    const Transfers kit({"s02g1", {"firmware=1.9"}});
    FaultyLine start = kit.line_to(other_menu);
    start.write(parse_bytes(R"(2B 52 "G01")"));
    start.boot();

    FaultyLine line = start;
    EXPECT_THAT(read_from(line, 1), HasSubstr("attribute block 0001 00010003"));
    line = start;
    DryRun dry_run = prepare_delivery(kit.project(menu)).dry_run;
    dry_run.whole_memory = true;
    transfer_to(line, dry_run, true);
    EXPECT_TRUE(line.hardware.board().storage() == dry_run.storage);
}

TEST(TransferFault, AnUploadThatBecameADownloadIsOwnedUpTo) {
    FaultyLine line = Transfers({"s0205", {"firmware=1.9"}}).line_to("");
    line.inject("corrupt:to=kit,byte=2B,nth=3,mask=01");
    EXPECT_THAT(
        [&] { read_from(line); },
        ThrowsMessage<Failure>(AllOf(HasSubstr("block 0001"), HasSubstr("for a download"))));
}

TEST(TransferFault, AVersionQueryThatSetTheUnitIdIsOwnedUpTo) {
    FaultyLine line = Transfers({"c1603"}).line_to("");
    line.inject("corrupt:to=kit,byte=52,nth=1,mask=10");
    EXPECT_THAT([&] { read_from(line); }, ThrowsMessage<Failure>(HasSubstr("unit id to 58")));
}

TEST(TransferFault, TwoLostDigitsDoNotShortenAC1603sList) {
    FaultyLine line = Transfers({"c1603"}).line_to("");
    line.inject("drop:to=host,byte=30,nth=6,count=2");
    EXPECT_THAT(read_from(line), HasSubstr("start 0102030405060708090A0B0C0D0E0F10,"));
}

TEST(TransferFault, NoLostByteMakesADumpOfAC1603Wrong) {
    // A 61 or 79 that is lost while the kit is being found makes it seem to send none.
    const FaultyLine start = Transfers({"c1603"}).line_to("");
    FaultyLine clean = start;
    const std::string exact = read_from(clean, 0);
    for (int nth = 1; nth <= clean.bytes_to_host; ++nth) {
        FaultyLine line = start;
        line.inject("drop:to=host,nth=" + std::to_string(nth));
        EXPECT_EQ(read_from(line, 0), exact) << nth;
    }
}

TEST(TransferFault, AHeldKeyStopsADumpOfAC1603) {
    FaultyLine line = Transfers({"c1603"}).line_to(menu);
    line.inject("stuck:switch=1");
    EXPECT_THAT([&] { read_from(line); }, ThrowsMessage<Failure>(HasSubstr("a key is held")));
}

TEST(TransferFault, AnAnimationDoesNotKeepAC1603FromBeingRead) {
    FaultyLine line =
        Transfers({"c1603"}).line_to("screen.a = { text = ['X', 'Y'], frame_ms = 20 }");
    EXPECT_THAT(read_from(line), AllOf(HasSubstr("start 80"), HasSubstr("animates true")));
}

TEST(TransferFault, AC1603ThatRebootsWithFewerSwitchesStillGetsWholeBlocks) {
    const Transfers kit({"c1603"});
    const FaultyLine start = kit.line_to("switches = 3");
    const Project wide = kit.project("screen.a.on_press = { 16 = 'b' }\nscreen.b.text = 'B'");
    FaultyLine clean = start;
    transfer_to(clean, wide, true);
    for (Duration after = 50ms; after < clean.now() - start.now(); after += 150ms) {
        FaultyLine line = start;
        line.inject("power-loss:for=1ms,after=" + format_duration(after));
        try {
            transfer_to(line, wide, true);
        } catch (const Failure&) {
            continue;
        }
        EXPECT_TRUE(line.hardware.board().storage() == clean.hardware.board().storage())
            << after / 1ms;
    }
}

}  // namespace
}  // namespace vkit::test
