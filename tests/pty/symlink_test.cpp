#include "pty/symlink.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/error.hpp"
#include "support/paths.hpp"

namespace vkit::pty {
namespace {

namespace fs = std::filesystem;

class SymlinkTest : public testing::Test {
protected:
    static std::string refusal(const fs::path& where) {
        try {
            const auto link = claim_symlink(where, "");
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    }

    test::ScratchFolder folder;
    fs::path path = folder.path() / "port";
    std::string terminal = folder.write("terminal", "");
};

TEST_F(SymlinkTest, AppearsWhenAskedAndGoesAtTheEnd) {
    {
        const auto link = claim_symlink(path, terminal);
        EXPECT_FALSE(fs::is_symlink(path));
        link->point_at(terminal);
        EXPECT_EQ(fs::read_symlink(path), terminal);
    }
    EXPECT_FALSE(fs::is_symlink(path));
}

TEST_F(SymlinkTest, LeavesAFileOrFolderAlone) {
    folder.write("port", "notes");
    EXPECT_THAT(refusal(path), testing::HasSubstr("not a symbolic link"));
    EXPECT_EQ(fs::file_size(path), 5);
    EXPECT_THAT(refusal(folder.path()), testing::HasSubstr("not a symbolic link"));
}

TEST_F(SymlinkTest, LeavesAnotherProgramsLinkAlone) {
    fs::create_symlink(terminal, path);
    EXPECT_THAT(refusal(path), testing::HasSubstr("already a link to " + terminal));
    EXPECT_EQ(fs::read_symlink(path), terminal);
}

TEST_F(SymlinkTest, BelongsToOneKitEvenWhileUnplugged) {
    const auto first = claim_symlink(path, terminal);
    first->point_at(terminal);
    EXPECT_THAT(refusal(path), testing::HasSubstr("in use by another vkit"));
    EXPECT_TRUE(fs::is_symlink(path));
    first->remove();
    EXPECT_THAT(refusal(path), testing::HasSubstr("in use by another vkit"));
    EXPECT_EQ(refusal(folder.path() / "other"), "");
}

TEST_F(SymlinkTest, ClearsADanglingLink) {
    fs::create_symlink(folder.path() / "gone", path);
    const auto link = claim_symlink(path, terminal);
    EXPECT_FALSE(fs::is_symlink(path));
}

TEST_F(SymlinkTest, ClearsALinkToItsOwnNewPty) {
    fs::create_symlink(terminal, path);
    const auto link = claim_symlink(path, terminal);
    EXPECT_FALSE(fs::is_symlink(path));
}

TEST_F(SymlinkTest, ClearsADeadKitsLinkThoughItLeadsToALiveTerminal) {
    {
        const auto killed = claim_symlink(path, terminal);
        killed->point_at(terminal);
        fs::rename(path, folder.path() / "saved");
    }
    fs::rename(folder.path() / "saved", path);
    EXPECT_EQ(refusal(path), "");
    EXPECT_FALSE(fs::is_symlink(path));
    EXPECT_TRUE(fs::exists(terminal));
}

TEST_F(SymlinkTest, NeitherReplacesNorRemovesWhatCameLater) {
    const auto link = claim_symlink(path, terminal);
    link->point_at(terminal);
    fs::remove(path);
    folder.write("port", "notes");
    link->remove();
    EXPECT_THROW(link->point_at(terminal), InputError);
    EXPECT_EQ(fs::file_size(path), 5);
}

TEST_F(SymlinkTest, NamesAMissingFolder) {
    EXPECT_THAT(refusal(folder.path() / "no" / "port"), testing::HasSubstr("no: No such file"));
    EXPECT_THAT(refusal(""), testing::HasSubstr("no file name"));
}

}  // namespace
}  // namespace vkit::pty
