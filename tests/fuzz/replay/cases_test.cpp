// Replays tests/fuzz/cases/: seeds, which must be taken, and inputs that once showed a fault.
#include <gtest/gtest.h>

#include "core/error.hpp"
#include "fuzz/targets.hpp"
#include "media/files.hpp"
#include "support/paths.hpp"

namespace vkit::fuzz {
namespace {

TEST(FuzzCases, EachIsTakenOrRefusedAsItsNameSays) {
    for (const Target& target : all_targets()) {
        const auto folder = test::source_path("tests/fuzz/cases") / target.name;
        for (const auto& entry : std::filesystem::directory_iterator(folder)) {
            SCOPED_TRACE(entry.path().string());
            const Bytes input = read_file(entry.path(), mebibyte);
            if (entry.path().filename().string().starts_with("refused-")) {
                EXPECT_THROW(target.run(input), InputError);
            } else {
                EXPECT_NO_THROW(target.run(input));
            }
        }
    }
}

}  // namespace
}  // namespace vkit::fuzz
