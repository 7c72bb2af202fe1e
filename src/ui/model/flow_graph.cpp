#include "ui/model/flow_graph.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

namespace vkit::ui {
namespace {

/// A loop's later frames belong to its node, unless a link enters the loop there.
std::vector<FlowGraph::Node> find_nodes(std::span<const StoredPage> pages) {
    std::set<int> targets;
    for (const StoredPage& page : pages) {
        for (const PageLink& link : page.links) {
            targets.insert(link.target);
        }
    }

    std::vector<FlowGraph::Node> nodes;
    int covered = -1;
    for (int index = 0; index < std::ssize(pages); ++index) {
        const StoredPage& page = pages[index];
        if (targets.erase(page.address) > 0 || page.address > covered) {
            nodes.push_back({page.address, std::max(page.address, page.last_frame), index});
            covered = std::max(covered, page.last_frame);
        }
    }
    for (const int missing : targets) {
        nodes.push_back({missing, missing});
    }
    std::ranges::sort(nodes, {}, &FlowGraph::Node::address);
    return nodes;
}

void connect_nodes(FlowGraph& graph, std::span<const StoredPage> pages) {
    std::map<std::tuple<int, int, PageLink::Kind>, std::vector<int>> merged;
    for (int from = 0; from < std::ssize(graph.nodes); ++from) {
        if (const int page = graph.nodes[from].page; page >= 0) {
            for (const PageLink& link : pages[page].links) {
                merged[{from, graph.node_showing(link.target), link.kind}].push_back(
                    link.switch_index);
            }
        }
    }
    for (auto& [key, switches] : merged) {
        const auto [from, to, kind] = key;
        graph.arrows.push_back({from, to, kind, std::move(switches)});
    }
}

/// Places the nodes breadth first, so that a screen stands to the right of what first leads to it.
class FlowPlacer {
public:
    FlowPlacer(FlowGraph& graph, int tallest_column)
        : graph_(graph),
          tallest_column_(tallest_column),
          next_(graph.nodes.size()),
          previous_(next_.size()),
          seen_(next_.size()) {
        for (const FlowGraph::Arrow& arrow : graph.arrows) {
            if (arrow.from != arrow.to) {
                next_[arrow.from].push_back(arrow.to);
                previous_[arrow.to].push_back(arrow.from);
            }
        }
    }

    void place_all() {
        std::vector<int> loners;
        for (int node = 0; node < std::ssize(next_); ++node) {
            if (next_[node].empty() && previous_[node].empty()) {
                loners.push_back(node);
            } else if (!seen_[node] && !next_[node].empty()) {
                place_group(node);
            }
        }
        const int width = std::max(graph_.columns, static_cast<int>(std::sqrt(loners.size())) + 1);
        const int top = graph_.rows;
        for (int index = 0; index < std::ssize(loners); ++index) {
            put(loners[index], index % width, top + index / width);
        }
    }

private:
    /// Everything that is connected to `root`. Nodes that only lead into the group join its start.
    std::vector<std::vector<int>> steps_from(int root) {
        std::vector<std::vector<int>> steps;
        std::vector<std::pair<int, std::size_t>> found;
        const auto visit = [&](int node, std::size_t step) {
            if (!seen_[node]) {
                seen_[node] = true;
                steps.resize(std::max(steps.size(), step + 1));
                steps[step].push_back(node);
                found.emplace_back(node, step);
            }
        };
        visit(root, 0);
        for (std::size_t forward = 0, backward = 0; backward < found.size();) {
            const bool ahead = forward < found.size();
            const auto [node, step] = found[ahead ? forward++ : backward++];
            for (const int other : ahead ? next_[node] : previous_[node]) {
                visit(other, ahead ? step + 1 : std::max<std::size_t>(step, 1) - 1);
            }
        }
        return steps;
    }

    void place_group(int root) {
        const int top = graph_.rows;
        int column = 0;
        for (const std::vector<int>& step : steps_from(root)) {
            const int count = static_cast<int>(step.size());
            const int width = (count - 1) / tallest_column_ + 1;
            const int height = (count - 1) / width + 1;
            for (int index = 0; index < count; ++index) {
                put(step[index], column + index / height, top + index % height);
            }
            column += width;
        }
    }

    void put(int node, int column, int row) {
        graph_.nodes[node].column = column;
        graph_.nodes[node].row = row;
        graph_.columns = std::max(graph_.columns, column + 1);
        graph_.rows = std::max(graph_.rows, row + 1);
    }

    FlowGraph& graph_;
    int tallest_column_;
    std::vector<std::vector<int>> next_;
    std::vector<std::vector<int>> previous_;
    std::vector<bool> seen_;
};

}  // namespace

int FlowGraph::node_showing(int address) const {
    auto node = std::ranges::upper_bound(nodes, address, {}, &Node::address);
    while (node != nodes.begin()) {
        if ((--node)->shows(address)) {
            return static_cast<int>(node - nodes.begin());
        }
    }
    return -1;
}

FlowGraph lay_out_flow(std::span<const StoredPage> pages, float shape) {
    FlowGraph graph{.nodes = find_nodes(pages)};
    connect_nodes(graph, pages);
    constexpr int never_folded = 4;
    const auto even_height =
        std::ceil(1.1F * std::sqrt(static_cast<float>(graph.nodes.size()) / shape));
    FlowPlacer(graph, std::max(never_folded, static_cast<int>(even_height))).place_all();
    return graph;
}

}  // namespace vkit::ui
