#pragma once

#include <span>
#include <vector>

#include "controllers/inspection.hpp"

namespace vkit::ui {

/// The stored screens and the ways between them, placed on a grid that reads from left to right.
struct FlowGraph {
    /// A picture, or a loop with all its frames.
    struct Node {
        int address = 0;
        int last_frame = 0;
        /// An index into the pages, or -1 if a link leads to an address that holds nothing.
        int page = -1;
        int column = 0;
        int row = 0;

        bool shows(int shown) const { return shown >= address && shown <= last_frame; }
    };

    struct Arrow {
        int from = 0;
        int to = 0;
        PageLink::Kind kind{};
        /// The switches that get the new address, from 0.
        std::vector<int> switches;
    };

    std::vector<Node> nodes;  // by address
    std::vector<Arrow> arrows;
    int columns = 0;
    int rows = 0;

    /// The node that an address belongs to, or -1.
    int node_showing(int address) const;
};

/// A step of the flow with many screens is folded into several columns, so that the grid comes near
/// to having `shape` columns for each row.
FlowGraph lay_out_flow(std::span<const StoredPage> pages, float shape = 1);

}  // namespace vkit::ui
