#include <gmock/gmock.h>

#include "core/error.hpp"
#include "faults/fault_state.hpp"

namespace vkit {
namespace {

TEST(FaultSpec, ReadsEveryKey) {
    const Fault fault = parse_fault(
        "Corrupt:to=host,byte=7f,rate=2.5%,count=4,nth=3,mask=80,"
        "after=1s,for=250ms");
    EXPECT_EQ(fault.kind, Fault::Kind::corrupt);
    EXPECT_EQ(fault.direction, Fault::Direction::to_host);
    EXPECT_EQ(fault.only_byte, 0x7F);
    EXPECT_DOUBLE_EQ(fault.rate, 0.025);
    EXPECT_EQ(fault.nth, 3);
    EXPECT_EQ(fault.count, 4);
    EXPECT_EQ(fault.mask, 0x80);
    EXPECT_EQ(fault.after, 1s);
    EXPECT_EQ(fault.length, 250ms);
}

TEST(FaultSpec, EachKindsExampleIsOfThatKind) {
    for (const FaultKindSpec& spec : all_fault_kinds()) {
        EXPECT_EQ(parse_fault(spec.example).kind, spec.kind);
        EXPECT_TRUE(parse_fault(std::string(spec.name) + ":off").off);
    }
}

TEST(FaultSpec, NamesWhatIsWrong) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "the kind must be"},
        {"dorp", "did you mean 'drop'"},
        {"drop:rat=1", "did you mean 'rate'"},
        {"drop:mask=01", "not 'mask'"},
        {"drop:rate", "needs = and a value"},
        {"drop:rate=5", "0 to 1"},
        {"drop:rate=nan", "0 to 1"},
        {"drop:nth=0", "from 1"},
        {"drop:nth=1,nth=2", "twice"},
        {"drop:to=me", "kit, host or both"},
        {"corrupt:mask=1", "two hex digits"},
        {"delay:time=5", "no duration"},
        {"delay:time=2h", "1us to 1h"},
        {"stuck", "which switch"},
        {"power-loss:nth=2", "needs during"},
        {std::string(201, 'a'), "at most 200"}};
    for (const auto& [spec, cause] : cases) {
        const std::string& text = spec;
        EXPECT_THAT([&] { parse_fault(text); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
    }
}

TEST(FaultSpec, SeedIsAWholeNumber) {
    EXPECT_EQ(parse_seed("18446744073709551615"), ~std::uint64_t{0});
    EXPECT_THROW(parse_seed("-1"), InputError);
    EXPECT_THROW(parse_seed("18446744073709551616"), InputError);
}

TEST(FaultRng, GiveThePublishedSequenceOfSplitMix64) {
    Rng rng(0);
    EXPECT_EQ(rng.next(), 0xE220A8397B1DCDAF);
    EXPECT_EQ(rng.next(), 0x6E789E6AA1B965F4);
}

}  // namespace
}  // namespace vkit
