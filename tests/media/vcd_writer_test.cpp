#include "media/vcd_writer.hpp"

#include "matchers.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

class VcdWriterTest : public testing::Test {
protected:
    /// All that follows the starting levels, with spaces for line ends.
    std::string changes() const {
        std::string text = read_text(path, mebibyte);
        text.erase(0, text.find("$end\n", text.find("$dumpvars")) + 5);
        std::ranges::replace(text, '\n', ' ');
        return text;
    }

    std::vector<Signal> signals{{"uart_rx", SignalGroup::uart, true},
                                {"lcd_lp", SignalGroup::lcd, false},
                                {"lcd_flm", SignalGroup::lcd, false}};
    ScratchFolder folder;
    std::filesystem::path path = folder.path() / "trace.vcd";
};

TEST_F(VcdWriterTest, DeclaresAndProbesOnlyTheChosenSignals) {
    VcdWriter writer(path, signals, {"LCD_LP"});
    EXPECT_TRUE(writer.probes().has(SignalGroup::lcd));
    EXPECT_FALSE(writer.probes().has(SignalGroup::uart));
    writer.on_edge({5ns, 1, true});
    writer.on_edge({6ns, 2, true});
    writer.close(9ns);
    EXPECT_EQ(read_text(path, mebibyte),
              "$version vkit $end\n$timescale 1 ns $end\n$scope module kit $end\n"
              "$var wire 1 B lcd_lp $end\n$upscope $end\n$enddefinitions $end\n"
              "#0\n$dumpvars\n0B\n$end\n#5\n1B\n#9\n");
}

TEST_F(VcdWriterTest, ChoosesByNameOrGroup) {
    EXPECT_EQ(choose_signals(signals, {}), std::vector({true, true, true}));
    EXPECT_EQ(choose_signals(signals, {"all"}), std::vector({true, true, true}));
    EXPECT_EQ(choose_signals(signals, {"lcd"}), std::vector({false, true, true}));
    EXPECT_EQ(choose_signals(signals, {"uart, lcd_flm"}), std::vector({true, false, true}));
    EXPECT_THAT([&] { VcdWriter(path, signals, {"uart", "lcd_lq"}).close(0s); },
                is_refused_with("did you mean 'lcd_lp'"));
    EXPECT_FALSE(std::filesystem::exists(path));
}

TEST_F(VcdWriterTest, SortsEdgesAndDropsThoseThatChangeNothing) {
    VcdWriter writer(path, signals);
    writer.on_edge({edge_skew + 10ns, 0, false});
    writer.on_edge({10ns, 1, true});
    writer.on_edge({10ns, 2, true});
    writer.on_edge({20ns, 1, true});
    writer.close(0s);
    EXPECT_EQ(changes(), "#10 1B 1C #4000010 0A ");
}

TEST_F(VcdWriterTest, StreamsWhatCanNoLongerBeOvertaken) {
    VcdWriter writer(path, signals);
    writer.on_edge({1ms, 1, true});
    writer.on_edge({9ms, 1, false});
    writer.flush(10ms);
    EXPECT_EQ(changes(), "#1000000 1B ");
}

TEST_F(VcdWriterTest, GoesOnForwardWhenTimeGoesBack) {
    VcdWriter writer(path, signals);
    writer.on_edge({80ns, 1, true});
    writer.jump(100ns, 30ns, signals);
    writer.on_edge({35ns, 0, false});
    writer.close(40ns);
    EXPECT_EQ(changes(),
              "#80 1B #100 1D 0B #105 0A #110 $comment at 100ns virtual time jumps from 100ns to "
              "30ns $end ");
}

TEST_F(VcdWriterTest, JumpsAtOneInstantAreOneJump) {
    VcdWriter writer(path, signals);
    writer.jump(100ns, 30ns, signals);
    writer.jump(30ns, 60ns, signals);
    writer.close(70ns);
    EXPECT_EQ(changes(),
              "#100 1D #110 $comment at 100ns virtual time jumps from 100ns to 60ns $end ");
}

TEST_F(VcdWriterTest, AFullDiskIsAnError) {
    EXPECT_THAT([&] { VcdWriter("/dev/full", signals).close(0s); }, fails_with("No space left"));
}

}  // namespace
}  // namespace vkit::test
