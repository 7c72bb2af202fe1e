#include "controllers/command_table.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "core/names.hpp"

namespace vkit {
namespace {

/// Whether a reader could still be reading either command on reaching field `position`.
bool alike_before(const CommandSpec& a, const CommandSpec& b, std::size_t position) {
    const auto alike = [](const Field& x, const Field& y) {
        return x.kind == y.kind && (!x.is_selector() || x.min == y.min);
    };
    return a.opcode == b.opcode && position < b.fields.size() &&
           std::ranges::equal(std::span(a.fields).first(position),
                              std::span(b.fields).first(position), alike);
}

std::string selectors_at(std::span<const CommandSpec> specs, const CommandSpec& spec,
                         std::size_t position) {
    std::vector<std::string> selectors;
    for (const CommandSpec& other : specs) {
        if (alike_before(spec, other, position) && other.fields[position].is_selector()) {
            const Field& field = other.fields[position];
            const std::string digits = hex_number(field.min, 2 * field.size);
            selectors.push_back(field.is_raw() ? digits : '"' + digits + '"');
        }
    }
    std::ranges::sort(selectors);
    selectors.erase(std::unique(selectors.begin(), selectors.end()), selectors.end());
    return list_choices(selectors);
}

}  // namespace

CommandSet::CommandSet(std::vector<CommandSpec> specs)
    : specs_(std::move(specs)), choices_(specs_.size()) {
    if (specs_.size() > std::numeric_limits<Candidates>::digits) {
        throw std::length_error("a command table holds at most 64 commands");
    }
    for (std::size_t index = 0; index < specs_.size(); ++index) {
        const CommandSpec& spec = specs_[index];
        by_opcode_[spec.opcode] |= Candidates{1} << index;
        for (std::size_t position = 0; position < spec.fields.size(); ++position) {
            choices_[index].push_back(selectors_at(specs_, spec, position));
        }
    }
}

}  // namespace vkit
