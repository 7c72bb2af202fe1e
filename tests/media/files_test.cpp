#include "media/files.hpp"

#include "matchers.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

namespace fs = std::filesystem;

std::string decoded(std::string_view hex) {
    return decode_text(parse_bytes(hex), "a.txt");
}

TEST(ReadFile, TakesAFileUpToItsLimit) {
    const ScratchFolder folder;
    const fs::path path = folder.write("five", "12345");
    EXPECT_EQ(read_file(path, 5), parse_hex("31 32 33 34 35"));
    EXPECT_THAT([&] { read_file(path, 4); }, is_refused_with("five: larger than the limit of 4"));
    EXPECT_EQ(read_file(folder.write("empty", ""), 0), Bytes());
}

TEST(DecodeText, GivesOneTextForEveryWayOfSavingIt) {
    const std::string text = "ab\né€\U0001F600\n";
    for (const char* saved : {
             "61 62 0A C3A9 E282AC F09F9880 0A",
             "EFBBBF 61 62 0D0A C3A9 E282AC F09F9880 0D0A",
             "61 62 0D C3A9 E282AC F09F9880 0D",
             "FFFE 6100 6200 0D00 0A00 E900 AC20 3DD8 00DE 0A00",
             "FEFF 0061 0062 000A 00E9 20AC D83D DE00 000A",
             "6100 6200 0A00 E900 AC20 3DD8 00DE 0A00",
             "0061 0062 000A 00E9 20AC D83D DE00 000A",
         }) {
        EXPECT_EQ(decoded(saved), text) << saved;
    }
    EXPECT_EQ(decoded("0D 0A 0D 0A 0A"), "\n\n\n");
    EXPECT_EQ(decoded(""), "");
}

TEST(DecodeText, NamesTheLineOfWhatIsNotText) {
    EXPECT_THAT([] { decoded("61 0D0A 62 E9 63 64"); },
                is_refused_with("a.txt:2: byte E9 is not UTF-8"));
    EXPECT_THAT([] { decoded("50 4B 03 00"); }, is_refused_with("not a text file"));
    for (const char* bad :
         {"80", "C0AF", "E282", "EDA080", "F4908080", "FFFE 61", "FFFE 3DD8 6100"}) {
        EXPECT_THAT([&] { decoded(bad); }, is_refused_with("a.txt:1: ")) << bad;
    }
}

TEST(OutputFile, AnAtomicFileThatIsAbandonedLeavesNoTrace) {
    const ScratchFolder folder;
    const fs::path path = folder.write("file", "old");
    {
        OutputFile file(path, OutputFile::Mode::atomic);
        file.write("new");
        file.flush();
    }
    EXPECT_EQ(read_text(path, 9), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(WriteFile, CanLeaveAnothersWorkAlone) {
    using enum os::File::Existing;
    const ScratchFolder folder;
    const fs::path path = folder.write("file", "old");
    EXPECT_THAT([&] { write_file(path, bytes_of("new"), refuse); }, fails_with("cannot write"));
    EXPECT_THAT([&] { write_file(path, bytes_of("new"), replace, [] { throw InputError("no"); }); },
                is_refused_with("no"));
    EXPECT_EQ(read_text(path, 9), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(OutputFile, AFileWrittenInPlaceGrowsAsItIsFlushed) {
    const ScratchFolder folder;
    OutputFile file(folder.write("file", "something longer"));
    file.write("one");
    file.flush();
    EXPECT_EQ(read_text(file.path(), 99), "one");
    file.write(" two");
    file.close();
    EXPECT_EQ(read_text(file.path(), 99), "one two");
}

}  // namespace
}  // namespace vkit::test
