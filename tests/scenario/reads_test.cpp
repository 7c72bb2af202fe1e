#include "harness.hpp"

namespace vkit::scenario {
namespace {

using ReadsStep = ScenarioTest;

TEST_F(ReadsStep, ChecksTheTextOnTheGlass) {
    const std::string start = R"(kit c1603
blank
wait 50ms
send 27 "0108" "CAM 1 #within     " 2E 30 "0101"
)";
    EXPECT_EQ(complaints(start + R"(screen 1 reads "CAM 1\n#withi\nn" within 200ms)"), "");
    EXPECT_THAT(complaints(start + R"(screen 1 reads "CAM 1" within 200ms)"),
                HasSubstr(R"(a.vks:5: screen 1 reads "CAM 1\n#withi\nn", not "CAM 1" within)"));
    EXPECT_THAT(complaints(start + "screen 1 reads CAM 1"), HasSubstr("stands in quotes"));
}

}  // namespace
}  // namespace vkit::scenario
