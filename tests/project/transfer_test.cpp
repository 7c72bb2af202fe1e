#include <functional>

#include "client/board_line.hpp"
#include "project/dump_writer.hpp"
#include "project/validate.hpp"
#include "studio.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// A cable with a baud rate of its own, that delivers one byte at a time and can be tampered with.
class Cable : public BoardLine {
public:
    using BoardLine::BoardLine;

    int baud() const override { return baud_; }
    void set_baud(int rate) override { baud_ = rate; }

    void write(ByteSpan bytes) override {
        Bytes sent(bytes.begin(), bytes.end());
        tamper(sent);
        if (baud_ == board.baud()) {
            BoardLine::write(sent);
        }
    }

    Bytes read(Duration timeout) override {
        if (waiting_.empty()) {
            const Bytes bytes = BoardLine::read(timeout);
            waiting_.assign(bytes.begin(), bytes.end());
        }
        if (waiting_.empty()) {
            return {};
        }
        const Byte byte = baud_ == board.baud() ? waiting_.front() : 0;
        waiting_.pop_front();
        return {byte};
    }

    std::function<void(Bytes&)> tamper = [](Bytes&) {};

private:
    int baud_ = 0;
    std::deque<Byte> waiting_;
};

Board board_with(const std::string& toml) {
    return desk_with(load_toml(toml)).board;
}

DownloadResult send_over(SerialLine& line, const Project& project, DownloadOptions options = {}) {
    Conversation kit(line);
    Progress progress;
    return download(prepare_delivery(project, kit).dry_run, kit, options, progress);
}

Project dump_over(SerialLine& line, const ScratchFolder& folder, int last_address) {
    Conversation kit(line);
    Progress progress;
    write_dump(read_back(kit, last_address, progress), folder.path());
    return load_project(folder.path());
}

TEST(Detection, FindsEachControllerAtEachRate) {
    for (const char* name : {"s02g1", "s0205"}) {
        Cable cable{Board(find_kit(name))};
        const Identity found = Conversation(cable).identity();
        EXPECT_EQ(name_of(found.controller), name);
        EXPECT_EQ(found.version, "1.0");
    }
    for (const int rate : {9600, 19200, 57600}) {
        Cable cable(board_with("kit = 'c1603'\nbaud = " + std::to_string(rate)));
        const Identity found = Conversation(cable).identity();
        EXPECT_EQ(found.controller, Controller{"c1603"});
        EXPECT_EQ(found.baud, rate);
        EXPECT_EQ(found.version, "1.4");
    }
}

TEST(Detection, WakesAC1603ThatIsStoppedOrInSetUpMode) {
    for (const Byte last_byte : Bytes{0x13, 0x26}) {
        Cable cable(board_with("kit = 'c1603'\nflags.xon_xoff = true"));
        cable.board.send(Bytes{last_byte});
        Conversation kit(cable);
        EXPECT_EQ(kit.ask_for_hex(parse_bytes(R"(2E 52 "03")")), Bytes{3});
    }
}

TEST(Detection, WakesOnlyTheUnitThatWasAskedFor) {
    const Project project = load_toml("kit = 'c1603'\nflags.xon_xoff = true\n[screen.a]");
    const Settings bus{.units = 2};
    Cable cable{Board(*project.kit, bus, validate(project, bus).storage)};
    cable.board.send(parse_hex("FF 42 13 FF 41 13"));
    Conversation kit(cable, {.baud = 9600, .unit = 0x42});
    EXPECT_EQ(kit.ask(parse_hex("26 41 58")), Bytes{0x42});
}

TEST(Detection, SaysSoWhenNothingAnswers) {
    Cable cable{Board(find_kit("spi64x32"))};
    EXPECT_THAT([&] { Conversation{cable}; }, ThrowsMessage<Failure>(HasSubstr("no S02G1")));
}

TEST(Conversation, IsNotFooledByAddressesThatLookLikeReplies) {
    const Project project = load_toml(
        "start = ['a', 'a']\n[screen.a]\naddress = 0x61\nframe_ms = 4\n"
        "text = [" +
        repeated("'x',", 0x79 - 0x61 + 1) + "]");
    for (const bool ascii : {false, true}) {
        Cable cable{
            Board(*project.kit, {.ascii_report_address = ascii}, validate(project).storage)};
        Conversation kit(cable);
        for (int i = 0; i < 100; ++i) {
            ASSERT_EQ(to_hex(kit.ask(parse_hex("26 52 58"))), "5253303247313130");
            ASSERT_THROW(kit.ask(parse_bytes(R"(27 4E "08")")), BadExchange);
        }
    }
}

TEST(Download, ErasesOnlyWhenItMustAndMay) {
    const Project first = load_toml("[screen.a]\ntext = 'A'\n[screen.b]");
    const Project second = load_toml("[screen.a]\ntext = 'B'\n[screen.b]");
    Cable cable{Board(*first.kit)};
    EXPECT_FALSE(send_over(cable, first, {.may_erase = true}).erased);
    EXPECT_EQ(send_over(cable, first).skipped, 5);

    EXPECT_THAT([&] { send_over(cable, second); }, ThrowsMessage<Failure>(HasSubstr("--erase")));
    EXPECT_EQ(cable.board.all_storage(), validate(first).storage);

    const DownloadResult result = send_over(cable, second, {.may_erase = true});
    EXPECT_TRUE(result.erased);
    EXPECT_EQ(result.verified, 5);
    EXPECT_EQ(cable.board.all_storage(), validate(second).storage);
    EXPECT_EQ(cable.warnings.size(), 0);
}

TEST(Download, AnEraseInTheSourceNeedsConsentToo) {
    for (const char* toml :
         {"commands = ['21 55 AA 52 52']", "kit = 'c1603'\ncommands = ['26 4F 58']"}) {
        const Project project = load_toml(toml);
        Cable cable{Board(*project.kit)};
        EXPECT_THAT([&] { send_over(cable, project); },
                    ThrowsMessage<Failure>(HasSubstr("--erase")));
        EXPECT_TRUE(send_over(cable, project, {.may_erase = true}).erased);
    }
}

TEST(Download, VerifyingFindsADigitThatChangedOnTheWay) {
    for (const std::string kit : {"s02g1", "s0205", "c1603"}) {
        const Project project = load_toml("kit = '" + kit + "'\n[screen.a]");
        Cable cable{Board(*project.kit)};
        cable.tamper = [](Bytes& command) {
            if (command[0] == 0x28) {
                command[20] = '7';
            }
        };
        EXPECT_THAT(
            [&] { send_over(cable, project); },
            ThrowsMessage<Failure>(testing::ContainsRegex("p.toml:2: image 0+1 reads back")));
    }
}

TEST(Download, NamesTheCommandThatWasRefusedOrNotAnswered) {
    const Project project = load_toml("commands = [\n'01',\n'27 4E \"07\"',\n]");
    Cable cable{Board(*project.kit)};
    cable.tamper = [](Bytes& command) {
        command.back() = low_byte(command.back() + (command[0] == 0x27 ? 2 : 0));
    };
    EXPECT_THAT([&] { send_over(cable, project); },
                ThrowsMessage<Failure>(HasSubstr("p.toml:3: the s02g1 answered 6E")));
    cable.tamper = [](Bytes& command) { command.resize(command[0] == 0x27 ? 0 : command.size()); };
    EXPECT_THAT([&] { send_over(cable, project); },
                ThrowsMessage<Failure>(testing::ContainsRegex("p.toml:3: .*stopped answering")));
}

TEST(Download, ReachesAC1603HoweverItWasSetUp) {
    const Project project = load_toml("kit = 'c1603'\nbaud = 19200\n[screen.a]\ntext = 'A'");
    for (const std::string before :
         {"switches = 3", "baud = 57600", "flags.reply_61 = false", "flags.reply_79 = false",
          "flags = { reply_61 = false, reply_79 = false }"}) {
        Cable cable(board_with("kit = 'c1603'\n" + before));
        // The blank page that the other switches show is there already.
        EXPECT_EQ(send_over(cable, project).verified, 2) << before;
        EXPECT_EQ(cable.board.all_storage(), validate(project).storage) << before;
    }
}

TEST(Transfer, WorksUnderEveryReadingOfTheManuals) {
    for (const Dialect* dialect : all_dialects()) {
        const ControllerSpec& spec = dialect->spec();
        const Project project =
            load_toml("kit = '" + std::string(spec.name()) + "'\n[screen.a]\ntext = 'A'");
        const std::vector<Memory> wanted = validate(project).storage;
        for (const SettingSpec& setting : spec.settings) {
            for (const std::string& value : setting.reading.value_or(Reading{}).others) {
                const std::string assignment = std::string(setting.name) + "=" + value;
                SCOPED_TRACE(std::string(spec.name()) + " " + assignment);
                Settings settings;
                apply_setting(settings, spec.id, assignment);
                BoardLine line{Board(*project.kit, settings)};
                EXPECT_EQ(send_over(line, project).verified, spec.has_erase_rule ? 5 : 2);
                EXPECT_TRUE(line.board.all_storage() == validate(project, settings).storage);

                Conversation kit(line);
                kit.quieten();
                Progress progress;
                const Slot image{Slot::Kind::image, 1};
                EXPECT_EQ(read_back(kit, 1, progress).slots.at(image),
                          dialect->stored(wanted.front(), image));
            }
        }
    }
}

TEST(Dump, ReproducesEachKitsDemo) {
    for (const char* name : {"s02g1", "s0205"}) {
        const Project demo = load_demo(find_kit(name));
        BoardLine line(desk_with(demo).board);
        const ScratchFolder folder;
        EXPECT_EQ(validate(dump_over(line, folder, demo.placements.back().last + 1)).storage,
                  validate(demo).storage);
    }
}

TEST(Dump, KeepsBytesThatScreensCannotSay) {
    const Project odd = load_toml("kit = 's0205'\nraw.0000.block = '" + repeated("A5", 14) +
                                  "'\nraw.0002.bytes = '" + repeated("6E", 120) +
                                  "'\nraw.0003.block = '" + repeated("FF", 14) + "'");
    BoardLine line(desk_with(odd).board);
    const ScratchFolder folder;
    EXPECT_EQ(validate(dump_over(line, folder, 4)).storage, validate(odd).storage);
}

TEST(Dump, ReproducesAC1603OverWhateverItHeld) {
    const Project original = load_toml(
        "kit = 'c1603'\nunit_id = 0x79\nbaud = 57600\nswitches = 5\n"
        "start = ['', 'a']\nscreen.a.on_press = { 5 = 'a' }\n"
        "raw.01.codes = '00 00 00 00 00'\nraw.01.block = '" +
        repeated("00", 16) + "'\nraw.FF.bytes = '" + repeated("796E61", 40) + "'");
    BoardLine source(desk_with(original).board);
    const ScratchFolder folder;
    const Project dumped = dump_over(source, folder, 0xFF);
    BoardLine target(board_with("kit = 'c1603'\nbaud = 57600\nraw.33.codes = '11 00 00 00 00'"));
    send_over(target, dumped, {.may_erase = true, .verify = false});
    EXPECT_EQ(target.board.all_storage(), validate(original).storage);
}

}  // namespace
}  // namespace vkit::test
