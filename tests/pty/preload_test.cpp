#include "pty/preload.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

namespace vkit {
namespace {

using testing::ElementsAre;
using testing::Pair;

TEST(Preload, KeepsWhatIsAlreadyPreloaded) {
    ::setenv("LD_PRELOAD", "first.so", 1);
    EXPECT_THAT(preload_environment("/lib/ours.so"),
                ElementsAre(Pair("LD_PRELOAD", "first.so:/lib/ours.so")));
    ::unsetenv("LD_PRELOAD");
}

TEST(Preload, AFolderWithASpaceGoesOnTheSearchPath) {
    ::unsetenv("LD_PRELOAD");
    EXPECT_THAT(preload_environment("/my tools/ours.so"),
                ElementsAre(Pair("LD_PRELOAD", "ours.so"),
                            Pair("LD_LIBRARY_PATH", testing::EndsWith("/my tools"))));
}

}  // namespace
}  // namespace vkit
