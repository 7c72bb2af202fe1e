#include "page/page.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "core/error.hpp"
#include "support/desk.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Bytes noise_of(std::size_t size) {
    std::mt19937 random(static_cast<unsigned>(size));
    Bytes bytes(size);
    std::ranges::generate(bytes, [&] { return low_byte(random()); });
    return bytes;
}

TEST(PagePayload, KeepsTheKitItsSettingsEachUnitsMemoryAndTheNames) {
    const Board blank = Desk("c1603", {"units=2", "layout=2x8", "reboot-ack=no"}).board;
    std::vector<Memory> storage = blank.all_storage();
    storage[1].write(0x3000, noise_of(500));
    const PagePayload packed{Board(blank.kit(), blank.settings(), storage),
                             {{1, "Tür"}, {255, "</script>"}}};

    const PagePayload read = unpack_payload(pack(packed));
    EXPECT_EQ(&read.board.kit(), &blank.kit());
    EXPECT_EQ(read.board.columns(), 8);
    EXPECT_FALSE(read.board.settings().reboot_ack);
    EXPECT_TRUE(read.board.all_storage() == storage);
    EXPECT_EQ(read.screen_names, packed.screen_names);
}

TEST(PagePayload, KeepsEveryKit) {
    for (const Kit& kit : all_kits()) {
        EXPECT_EQ(&unpack_payload(pack({Board(kit), {}})).board.kit(), &kit);
    }
}

TEST(PagePayload, IsRefusedIfCutShort) {
    Bytes bytes = pack({Desk("c1603").board, {{1, "one"}}});
    bytes.pop_back();
    EXPECT_THROW(unpack_payload(bytes), InputError);
}

TEST(Page, ATitleIsNeitherMarkupNorASlot) {
    EXPECT_EQ(make_page("{ {{title}} {{controller}} {{", {Desk("s0205").board, {}},
                        "</script>&\"{{controller}}"),
              "{ &#60;/script&#62;&#38;&#34;{{controller}} S0205 {{");
}

TEST(Page, IsRefusedIfItWouldBeTooLarge) {
    const Bytes name = noise_of(1'500'000);
    const PagePayload payload{Desk("c1603").board, {{1, {name.begin(), name.end()}}}};
    EXPECT_THAT([&] { make_page("{{kit}}", payload, ""); },
                ThrowsMessage<InputError>(HasSubstr("must stay under 2000 kB")));
}

TEST(Page, IsNamedAfterItsProject) {
    const Kit& kit = find_kit("c1603");
    EXPECT_EQ(page_title({"/no/such/lift/project.toml"}, kit), "lift");
    EXPECT_EQ(page_title({"/no/such/lift/menu.toml"}, kit), "menu");
    EXPECT_EQ(page_title({}, kit), "IS-C1603 demo");
}

}  // namespace
}  // namespace vkit::test
