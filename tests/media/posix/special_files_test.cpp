#include "media/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../matchers.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

namespace fs = std::filesystem;

TEST(ReadFile, SaysWhatAPathIsInstead) {
    const ScratchFolder folder;
    ASSERT_EQ(::mkfifo((folder.path() / "pipe").c_str(), 0600), 0);
    EXPECT_THAT([&] { read_file(folder.path() / "pipe", 9); }, is_refused_with("is a pipe"));
    EXPECT_THAT([&] { read_file(folder.path(), 9); }, is_refused_with("is a folder"));
    EXPECT_THAT([&] { read_file("/dev/zero", 9); }, is_refused_with("is a device"));
    EXPECT_THAT([&] { read_file(folder.path() / "x", 9); }, is_refused_with("x: No such file"));
}

TEST(WriteFile, ReplacesWhatALinkLeadsToAndKeepsItsMode) {
    const ScratchFolder folder;
    const fs::path real = folder.write("real", "old");
    fs::permissions(real, fs::perms::owner_all);
    fs::create_symlink("real", folder.path() / "link");
    write_file(folder.path() / "link", "new");
    EXPECT_EQ(read_text(real, 9), "new");
    EXPECT_TRUE(fs::is_symlink(folder.path() / "link"));
    EXPECT_EQ(fs::status(real).permissions(), fs::perms::owner_all);
}

TEST(WriteFile, ReportsWhyItCouldNot) {
    const ScratchFolder folder;
    EXPECT_THAT([&] { write_file(folder.path() / "no/file", "x"); }, fails_with("No such file"));
    EXPECT_THAT([&] { write_file(folder.path(), "x"); }, fails_with("Is a directory"));
    EXPECT_THAT([] { write_file("/dev/full", "x"); }, fails_with("No space left"));
}

TEST(OutputFile, ADraftHasNoNameThatAKilledProgramCouldLeaveBehind) {
    const ScratchFolder folder;
    const int probe = ::open(folder.path().c_str(), O_WRONLY | O_TMPFILE, 0600);
    if (probe < 0) {
        GTEST_SKIP() << "this file system has no nameless files";
    }
    ::close(probe);
    OutputFile file(folder.path() / "file", OutputFile::Mode::atomic);
    file.write("new");
    file.flush();
    EXPECT_TRUE(fs::is_empty(folder.path()));
    file.close();
    EXPECT_EQ(read_text(file.path(), 9), "new");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

}  // namespace
}  // namespace vkit::test
