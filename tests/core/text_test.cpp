#include "core/text.hpp"

#include <gtest/gtest.h>

#include "core/names.hpp"
#include "core/warning.hpp"

namespace vkit {
namespace {

TEST(Text, FillsInNumbersWordsAndDurations) {
    EXPECT_EQ(Text("{} {4} has {} bits after {}, {2}", "image", 0x12, 83, 100ms, 10).str(),
              "image 0012 has 83 bits after 100ms, 0A");
}

TEST(Text, LeavesBracesInAnArgumentAlone) {
    EXPECT_EQ(Text("{} and {}", "{4}", 5).str(), "{4} and 5");
}

TEST(Names, SuggestsOnlyWhatIsNear) {
    const std::vector<std::string> known{"backlight", "frame_ms"};
    EXPECT_EQ(did_you_mean("Backlihgt", known), "; did you mean 'backlight'?");
    EXPECT_EQ(did_you_mean("backlite", known), "; did you mean 'backlight'?");
    EXPECT_EQ(did_you_mean("colour", known), "");
}

TEST(Warning, CodesAreFoundByTheirPublicNames) {
    EXPECT_EQ(find_warning_code("write-without-erase"), WarningCode::write_without_erase);
    EXPECT_EQ(name_of(WarningCode::baud_mismatch), "baud-mismatch");
    EXPECT_FALSE(find_warning_code("bad_data"));
}

}  // namespace
}  // namespace vkit
