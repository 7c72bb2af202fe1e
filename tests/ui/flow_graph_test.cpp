#include "ui/model/flow_graph.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "core/text.hpp"

namespace vkit::ui {
namespace {

PageLink press_link(int target, int switch_index = 0) {
    return {PageLink::Kind::press, switch_index, target};
}

StoredPage stored(int address, std::vector<PageLink> links = {}, int last_frame = 0) {
    return {
        .address = address, .last_frame = std::max(address, last_frame), .links = std::move(links)};
}

/// Each node as "address:column,row".
std::string places(const FlowGraph& graph) {
    std::string text;
    for (const FlowGraph::Node& node : graph.nodes) {
        text += Text("{}:{},{} ", node.address, node.column, node.row).str();
    }
    return text;
}

TEST(FlowGraph, AScreenStandsRightOfWhatLeadsToIt) {
    const std::vector pages{stored(1, {press_link(3), press_link(4, 1)}),
                            stored(2, {press_link(1)}), stored(3, {press_link(2)}), stored(4)};
    EXPECT_EQ(places(lay_out_flow(pages)), "1:0,0 2:2,0 3:1,0 4:1,1 ");
}

TEST(FlowGraph, ASecondWayInJoinsTheGroupAndLonersGoBelow) {
    const std::vector pages{stored(1, {press_link(3)}), stored(2, {press_link(3)}), stored(3),
                            stored(9)};
    EXPECT_EQ(places(lay_out_flow(pages)), "1:0,0 2:0,1 3:1,0 9:0,2 ");
}

TEST(FlowGraph, ALoopIsOneNodeUnlessALinkEntersIt) {
    std::vector pages{stored(1, {}, 3), stored(2), stored(3), stored(4)};
    FlowGraph graph = lay_out_flow(pages);
    EXPECT_EQ(graph.nodes.size(), 2);
    EXPECT_EQ(graph.node_showing(3), 0);
    EXPECT_EQ(graph.node_showing(5), -1);

    pages[3].links = {press_link(2)};
    graph = lay_out_flow(pages);
    EXPECT_EQ(graph.nodes.size(), 3);
    EXPECT_EQ(graph.node_showing(2), 1);
    EXPECT_EQ(graph.node_showing(3), 0);
}

TEST(FlowGraph, ALinkToAnEmptyAddressHasANodeWithNoPage) {
    const FlowGraph graph = lay_out_flow(std::vector{stored(1, {press_link(0xFFFF)})});
    ASSERT_EQ(graph.nodes.size(), 2);
    EXPECT_EQ(graph.nodes[1].address, 0xFFFF);
    EXPECT_EQ(graph.nodes[1].page, -1);
}

TEST(FlowGraph, LinksOfOneKindToOneScreenShareAnArrow) {
    const std::vector pages{
        stored(1, {press_link(2, 0), press_link(2, 1), {PageLink::Kind::loop_end, 0, 2}}),
        stored(2)};
    const FlowGraph graph = lay_out_flow(pages);
    ASSERT_EQ(graph.arrows.size(), 2);
    EXPECT_THAT(graph.arrows[0].switches, testing::ElementsAre(0, 1));
    EXPECT_EQ(graph.arrows[1].kind, PageLink::Kind::loop_end);
}

TEST(FlowGraph, AStepWithManyScreensFoldsToSuitTheSpace) {
    std::vector pages{stored(1)};
    for (int address = 2; address <= 33; ++address) {
        pages.front().links.push_back(press_link(address));
        pages.push_back(stored(address));
    }
    const FlowGraph wide = lay_out_flow(pages, 4);
    const FlowGraph tall = lay_out_flow(pages, 0.25F);
    EXPECT_GT(wide.columns, 2 * wide.rows);
    EXPECT_GT(tall.rows, 2 * tall.columns);
}

TEST(FlowGraph, NoTwoNodesShareAPlace) {
    for (unsigned seed = 0; seed < 50; ++seed) {
        std::minstd_rand random(seed + 1);
        const auto below = [&](unsigned bound) { return static_cast<int>(random() % bound); };
        std::vector<StoredPage> pages;
        for (int address = 1; address < 60; address += 1 + below(2)) {
            pages.push_back(stored(address, {}, address + below(3)));
            for (int count = below(seed % 5 + 1); count > 0; --count) {
                pages.back().links.push_back(press_link(1 + below(70)));
            }
        }
        const FlowGraph graph = lay_out_flow(pages);
        std::set<std::pair<int, int>> taken;
        for (const FlowGraph::Node& node : graph.nodes) {
            EXPECT_TRUE(taken.emplace(node.column, node.row).second) << "seed " << seed;
            EXPECT_LT(node.column, graph.columns);
            EXPECT_LT(node.row, graph.rows);
        }
    }
}

}  // namespace
}  // namespace vkit::ui
