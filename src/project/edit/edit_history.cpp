#include "project/edit/edit_history.hpp"

#include "project/loading.hpp"

namespace vkit {

void EditHistory::follow(const std::filesystem::path& path) {
    std::error_code missing;
    if (const auto real = canonical(path, missing); real != path_ || missing) {
        *this = {};
        path_ = missing ? path : real;
    }
}

void EditHistory::save(Step step, bool merge) {
    constexpr std::size_t most_steps = 200;
    if (step.after == step.before) {
        return;
    }
    replace(step.before, step.after);
    steps_[redo].clear();
    std::vector<Step>& done = steps_[undo];
    if (merge && label(undo) == step.label && done.back().after == step.before) {
        done.back().after = std::move(step.after);
    } else {
        done.push_back(std::move(step));
    }
    if (done.size() > most_steps) {
        done.erase(done.begin());
    }
}

const Bytes& EditHistory::content_after(Way way) const {
    if (steps_[way].empty()) {
        throw InputError(way == undo ? "there is nothing to undo" : "there is nothing to redo");
    }
    expect(steps_[way].back().after);
    return steps_[way].back().before;
}

void EditHistory::go(Way way) {
    Step& step = steps_[way].back();
    replace(step.after, step.before);
    std::swap(step.before, step.after);
    steps_[way == undo ? redo : undo].push_back(std::move(step));
    steps_[way].pop_back();
}

void EditHistory::expect(const Bytes& content) const {
    if (read_file(path_, max_text_file_size) != content) {
        throw InputError(path_.string() + " has been edited elsewhere, and this would write over " +
                         "that edit; nothing was changed");
    }
}

void EditHistory::replace(const Bytes& expected, const Bytes& content) const {
    write_file(path_, content, os::File::Existing::replace, [&] { expect(expected); });
}

}  // namespace vkit
