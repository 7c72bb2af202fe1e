#include "studio.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Toml, ListsEveryMistakeWithItsLineAndTheNearestName) {
    EXPECT_EQ(toml_refusal("start = ['idel']\n"
                           "[screen.idle]\n"
                           "backligth = 'red'\n"
                           "[screen.b]\n"
                           "backlight = 'gren'\n"),
              "p.toml:3: unknown key 'backligth'; did you mean 'backlight'?\n"
              "p.toml:5: unknown colour 'gren'; did you mean 'green'?\n"
              "p.toml:1: unknown screen 'idel'; did you mean 'idle'?");
}

TEST(Toml, NamesTheCauseOfEachBadValue) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "the project is empty"},
        {"something = 1", "defaults, screen, start, raw or commands"},
        {"kit = ", "p.toml:1: not valid TOML"},
        {"version = 2\nnew = 1", "format version 2, and this vkit reads up to version 1"},
        {"kit = 's02g2'", "did you mean 's02g1'?"},
        {"kit = 'spi64x32'", "no memory"},
        {"brightness = 8", "from 0 to 7, not 8"},
        {"contrast = 3", "the s02g1 has no 'contrast'"},
        {"start = ['a', 'a', 'a']\n[screen.a]", "a list of 2 at most"},
        {"screen = 3", "'screen' must be a table"},
        {"screen.a = 3", "'a' must be a table"},
        {"screen.a.on_press = { 3 = 'a' }", "there is no switch '3'"},
        {"screen.a.on_press = 'a'", "a screen for each switch"},
        {"screen.a.on_end = ['a']", "never ends"},
        {"screen.a.frame_ms = 0", "from 1 to 3600000, not 0"},
        {"screen.a.frame_ms = nan", "from 1 to 3600000"},
        {"screen.a.frame_ms = '12'", "not the text \"12\""},
        {"screen.a.frame_ms = [1, 2]", "has 1 frame, but 2 times"},
        {"screen.a.backlight = '#12345'", "is no colour"},
        {"screen.a.backlight = ['red', 'red', 'red']", "frame_backlights"},
        {"screen.a.text = '5 €'", "no '€' (U+20AC)"},
        {"screen.a.text = 'ELEVEN CHAR'", "font 5x7 holds 4 lines of 10"},
        {"screen.a = { text = 'A', image = 'a.png', pixels = '#' }", "only one of"},
        {"screen.a.pixels = \"##\\n#\"", "row 2 has 1 pixels"},
        {"screen.a.image = 'gone.png'", "gone.png: no such file"},
        {"screen.a.image = '*.png'", "no image matches"},
        {"screen.a.image = 'p.toml'", "p.toml:1: p.toml: "},
        {"raw.0800.block = '00'", "from 0000 to 07FF"},
        {"raw.0001.block = '00'", "must have 14 bytes, not 1"},
        {"[raw.1]\n[raw.01]", "given twice"},
        {"commands = ['55']", "a command starts with"},
        {repeated("a.", 100'000) + "a = 1", "too many dots"},
        {"screen.a.text = [" + repeated("'x',", 2048) + "]", "too many images"},
    };
    for (const auto& [text, message] : cases) {
        EXPECT_THAT(toml_refusal(text), HasSubstr(message)) << text.substr(0, 60);
    }
}

TEST(Toml, AWrongSizeIsNamedUnlessItMayFit) {
    const Files image{{"big.png", dot_image(128, 64)}};
    EXPECT_THAT(toml_refusal("screen.a.image = 'big.png'", image),
                AllOf(HasSubstr("big.png"), HasSubstr("128x64")));
    EXPECT_EQ(toml_refusal("defaults.fit = true\nscreen.a.image = 'big.png'", image), "loaded");
}

TEST(Toml, ReadsTheSameAsSavedOnWindows) {
    const Files image{{"my art/é.png", dot_image(64, 32)}};
    EXPECT_EQ(
        commands_of(load_toml("\xEF\xBB\xBF[screen.a]\r\nimage = 'my art\\é.png'\r\n", image)),
        commands_of(load_toml("[screen.a]\nimage = 'my art/é.png'\n", image)));
}

TEST(Toml, AKitOptionChoosesAPartNumberButNoOtherController) {
    const Files files{{"p.toml", "kit = 'IS-ENG-KIT-5-BC'\n[screen.a]"}};
    const auto kit_with = [&](const char* name) {
        return load_files(files, "p.toml", {.kit = &find_kit(name)}).kit->name;
    };
    EXPECT_EQ(kit_with("s0205"), "IS-ENG-KIT-5-BC");
    EXPECT_EQ(kit_with("IS-ENG-KIT-5-EF"), "IS-ENG-KIT-5-EF");
    EXPECT_THAT(refusal_of(files, "p.toml", {.kit = &find_kit("c1603")}),
                HasSubstr("is for the s0205, not the c1603"));
}

TEST(Toml, FindsAPathAsWindowsWould) {
    const ScratchFolder folder;
    std::filesystem::create_directory(folder.path() / "Img");
    folder.write("Img/Top.PNG", dot_image(64, 32));
    const auto load = [&](const std::string& text) {
        return commands_of(load_project(folder.write("p.toml", text)), "(");
    };
    for (const std::string table : {"[screen.a]", "[raw.0001]"}) {
        const auto exact = load(table + "\nimage = 'Img/Top.PNG'");
        EXPECT_EQ(load(table + "\nimage = 'img/top.png'"), exact);
        EXPECT_EQ(load(table + "\nimage = '.\\IMG\\top.png'"), exact);
    }
    const auto screen = load("[screen.a]\nimage = 'Img/Top.PNG'");
    EXPECT_EQ(load("[screen.a]\nimage = 'img\\t?*.png'"), screen);

    folder.write("Img/TOP.png", dot_image(64, 32, 1));
    EXPECT_EQ(load("[screen.a]\nimage = 'img/Top.PNG'"), screen);
    EXPECT_THAT([&] { load("[screen.a]\nimage = 'img/top.png'"); },
                testing::ThrowsMessage<InputError>(HasSubstr("could be TOP.png or Top.PNG")));
}

TEST(Toml, ExplainsABackslashInDoubleQuotes) {
    for (const std::string path :
         {R"(img\Top.png)", R"(img\top.png)", R"(a\new.png)", R"(a\up.png)"}) {
        EXPECT_THAT(toml_refusal("[screen.a]\nimage = \"" + path + '"'),
                    AllOf(HasSubstr("p.toml:2"), HasSubstr("path with /")));
    }
    EXPECT_THAT(toml_refusal(R"(screen.a.image = 'C:\a.png')"), HasSubstr("a Windows drive"));
}

}  // namespace
}  // namespace vkit::test
