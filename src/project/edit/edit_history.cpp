#include "project/edit/edit_history.hpp"

#include "project/edit/whole_file.hpp"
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
    if (step.after == step.before) {
        return;
    }
    replace(step.before, step.after);
    steps_.resize(done_);
    if (merge && undo_label() == step.label && steps_.back().after == step.before) {
        steps_.back().after = std::move(step.after);
    } else {
        steps_.push_back(std::move(step));
    }
    if (steps_.size() > most_steps) {
        steps_.erase(steps_.begin());
    }
    done_ = steps_.size();
}

void EditHistory::undo(const Check& check) {
    if (done_ == 0) {
        throw InputError("there is nothing to undo");
    }
    const Step& step = steps_[done_ - 1];
    expect(step.after);
    check(step.before);
    replace(step.after, step.before);
    --done_;
}

void EditHistory::redo(const Check& check) {
    if (done_ == steps_.size()) {
        throw InputError("there is nothing to redo");
    }
    const Step& step = steps_[done_];
    expect(step.before);
    check(step.after);
    replace(step.before, step.after);
    ++done_;
}

void EditHistory::expect(const Bytes& content) const {
    if (read_file(path_, max_text_file_size) != content) {
        throw InputError(path_.string() + " has been edited elsewhere, and this would write over " +
                         "that edit; nothing was changed");
    }
}

void EditHistory::replace(const Bytes& expected, const Bytes& content) const {
    replace_file_if(path_, content, [&] { expect(expected); });
}

}  // namespace vkit
