#include "studio.hpp"
#include "support/paths.hpp"

namespace vkit::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

Files numbered_images(int count, int width, int height) {
    Files files;
    const std::string image = dot_image(width, height);
    for (int i = 0; i < count; ++i) {
        files["f/" + hex_number(i, 4) + ".png"] = image;
    }
    return files;
}

TEST(Folder, GivesAddressesInOrderOfNameAndPassesOverStrayFiles) {
    const ScratchFolder folder;
    for (const char* name : {"b é.PNG", "A.png", "C.png", "old/0.png"}) {
        folder.write(name, dot_image(36, 24));
    }
    for (const char* name : {"Thumbs.db", "._A.png", "Attributes.xlsx", "readme.txt"}) {
        folder.write(name, "junk");
    }
    const Project project = load_project(folder.path(), {.slide_show = false});
    EXPECT_EQ(project.kit->name, "s0205");
    EXPECT_THAT(commands_of(project), SizeIs(3));
    EXPECT_EQ(name_at(project, 1), "A.png");
    EXPECT_EQ(name_at(project, 2), "b é.PNG");
    EXPECT_EQ(name_at(project, 3), "C.png");
    EXPECT_THAT(project.sources, AllOf(SizeIs(4), Contains(folder.path())));
}

TEST(Folder, AMissingImageIsASourceToWatch) {
    const ScratchFolder folder;
    folder.write("project.toml", "screen.a.image = 'later.png'");
    try {
        load_project(folder.path());
        FAIL() << "it loaded";
    } catch (const ProjectError& error) {
        EXPECT_THAT(error.sources,
                    ElementsAre(folder.path() / "later.png", folder.path() / "project.toml"));
    }
}

TEST(Folder, TheOddImageOutIsNamedEvenIfItIsTheFirst) {
    Files files = numbered_images(4, 64, 32);
    files["f/0000.png"] = dot_image(36, 24);
    EXPECT_THAT(refusal_of(files, "f"),
                AllOf(HasSubstr("f/0000.png"), testing::Not(HasSubstr("0001.png"))));
}

TEST(Folder, RefusesMoreImagesThanAddresses) {
    EXPECT_THAT(refusal_of(numbered_images(2048, 64, 32), "f"), HasSubstr("too many images: 2048"));
    EXPECT_THAT(refusal_of(numbered_images(256, 36, 24), "f", {.kit = &find_kit("c1603")}),
                HasSubstr("holds 255"));
}

TEST(Folder, WarnsWhenTenComesBeforeTwo) {
    const std::string image = dot_image(64, 32);
    const Project project = load_files({{"f/2.png", image}, {"f/10.png", image}}, "f");
    EXPECT_EQ(name_at(project, 1), "10.png");
    EXPECT_THAT(remarks_of(project), HasSubstr("'10.png' comes before '2.png'"));
}

TEST(Folder, PlaysAsASlideShowWithSwitch2OneAhead) {
    Desk desk = desk_with(load_files(numbered_images(3, 64, 32), "f"));
    desk.wait(500ms);
    for (int second = 0; second < 8; ++second) {
        EXPECT_EQ(desk.screen(1).address, second % 3 + 1);
        EXPECT_EQ(desk.screen(2).address, (second + 1) % 3 + 1);
        desk.wait(1s);
    }
    desk.press(2);
    EXPECT_EQ(desk.screen(1).address, 1);
    EXPECT_EQ(desk.warnings(), "");
}

TEST(Folder, OnTheC1603APressTurnsThePage) {
    Desk desk =
        desk_with(load_files(numbered_images(20, 36, 24), "f", {.kit = &find_kit("c1603")}));
    desk.boot();
    desk.press(1);
    EXPECT_EQ(desk.screen(4).address, 20);
    desk.press(2);
    EXPECT_EQ(desk.screen(4).address, 4);
}

TEST(Folder, OneImageShowsOnBothSwitches) {
    Desk desk = desk_with(load_files({{"a.png", dot_image(64, 32, 5)}}, "a.png"));
    EXPECT_EQ(desk.boot(), wire(R"(11 FF "0001" FE "0001")"));
    EXPECT_TRUE(desk.screen(2).pixels.dark(5, 0));
}

}  // namespace
}  // namespace vkit::test
