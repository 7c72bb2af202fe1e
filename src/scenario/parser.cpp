#include "scenario/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/files.hpp"
#include "scenario/part_builder.hpp"

namespace vkit::scenario {
namespace {

/// An InputError that already says where it is.
class PlacedError : public InputError {
public:
    using InputError::InputError;
};

/// Text from a web page or a word processor has characters that only look like the right ones.
const char* look_alike_hint(std::string_view line) {
    const std::string_view step = line.substr(0, line.find('#'));
    const auto has = [&](std::string_view text) { return step.find(text) != step.npos; };
    if (has("\u00A0")) {
        return "; the line has a no-break space, so type its blanks again";
    }
    return has("“") || has("”") ? "; the line has curly quotes, so type them again as \"" : "";
}

template <class Action>
void at_line(const Part& part, const Location& where, const Action& action,
             std::string_view line = "") {
    try {
        action();
    } catch (const PlacedError&) {
        throw;
    } catch (const InputError& error) {
        throw PlacedError(part.describe(where) + ": " + error.what() + look_alike_hint(line));
    }
}

/// Whole lines of a file.
struct Passage {
    std::string_view text;
    int first_line = 1;

    std::string_view take_line() {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        ++first_line;
        return line;
    }
};

Words words_of(std::string_view line) {
    return Words(line.substr(0, find_unquoted(line, "#")));
}

/// What a file's parts share while they are read.
struct Reading {
    const IncludeReader* read = nullptr;
    std::map<std::filesystem::path, std::string> included;
    std::size_t text_size = 0;
    std::size_t lines = 0;

    void spend(std::size_t size, std::size_t line_count = 0) {
        text_size += size;
        lines += line_count;
        if (text_size > limit::text_size || lines > limit::lines) {
            throw InputError(fmt::format("written out, a scenario has at most {} MiB and {} lines",
                                         limit::text_size / mebibyte, limit::lines));
        }
    }
};

int read_version(Words words) {
    const int version = words.number("a version", 1, std::numeric_limits<int>::max());
    if (version > format_version) {
        throw InputError(fmt::format(
            "the scenario is version {}, and this vkit reads up to version {}; use a newer vkit",
            version, format_version));
    }
    words.end();
    return version;
}

/// Deals with comments, `on`, `define` and `include` for one part, and hands the rest on.
class PartReader {
public:
    PartReader(Part& part, Reading& reading) : part_(&part), reading_(&reading), builder_(part) {}

    void read(Passage passage, Location where = {}) {
        while (!passage.text.empty()) {
            where.line = passage.first_line;
            where.version = version_;
            where.top_line = depth_ == 0 ? where.line : where.top_line;
            const std::string_view line = passage.take_line();
            at_line(*part_, where, [&] { read_line(line, where); }, line);
        }
    }

    void finish() const {
        if (const auto open = builder_.open_block()) {
            throw PlacedError(part_->describe(*open) + ": this has no end");
        }
    }

private:
    void read_line(std::string_view line, const Location& where) {
        reading_->spend(line.size(), 1);
        check_size(line);
        if (builder_.wants_rows()) {
            builder_.add_row(line);
            return;
        }
        Words words = words_of(line);
        const bool conditional = words.accept("on");
        if (conditional ? !applies(words) : words.empty()) {
            return;
        }
        const std::string expanded = expand(words.rest());
        words = Words(expanded);
        if (words.accept("version")) {
            version_ = read_version(words);
        } else if (words.accept("kit")) {
            throw InputError("a kit line must stand by itself, in the scenario's own file");
        } else if (words.accept("define")) {
            define(words);
        } else if (words.accept("include")) {
            include(words.path(part_->files[where.file]), where);
        } else {
            reading_->spend(builder_.add_line(words, where));
            if (conditional && builder_.wants_rows()) {
                throw InputError("on covers one line; put the screen in a file, and include that");
            }
        }
    }

    static void check_size(std::string_view line) {
        if (line.size() > limit::line_size) {
            throw InputError(fmt::format("a line has at most {} MiB", limit::line_size / mebibyte));
        }
    }

    bool applies(Words& words) const {
        const Kit& kit = find_kit(words.word("a kit"));
        if (part_->kit == nullptr) {
            throw InputError("on needs a kit line");
        }
        if (Words line = words; line.accept("repeat") || line.accept("end")) {
            throw InputError("on covers one line; put the repeat in a file, and include that");
        }
        return &kit == part_->kit || &kit == &default_kit(part_->kit->controller);
    }

    static std::size_t name_size(std::string_view text) {
        const auto in_name = [](char c) {
            return std::isalnum(static_cast<Byte>(c)) != 0 || c == '_';
        };
        return std::ranges::find_if_not(text, in_name) - text.begin();
    }

    void define(Words words) {
        const std::string_view name = words.word("a name");
        if (name_size(name) != name.size()) {
            throw InputError("a name has only letters, digits and _, unlike " + cite(name));
        }
        definitions_[std::string(name)] = words.rest();
    }

    std::string expand(std::string_view line) const {
        std::string expanded;
        for (std::size_t sign = 0; (sign = find_unquoted(line, "$")) < line.size();) {
            const std::string name(line.substr(sign + 1, name_size(line.substr(sign + 1))));
            const auto definition = definitions_.find(name);
            if (definition == definitions_.end()) {
                throw InputError(cite("$" + name) + " has not been defined");
            }
            reading_->spend(definition->second.size());
            expanded.append(line, 0, sign).append(definition->second);
            check_size(expanded);
            line.remove_prefix(sign + 1 + name.size());
        }
        return expanded.append(line);
    }

    void include(const std::filesystem::path& path, Location where) {
        if (depth_ == limit::nesting) {
            throw InputError(fmt::format(
                "includes nest at most {} deep; does a file include itself?", limit::nesting));
        }
        if (!*reading_->read) {
            throw InputError("files cannot be included here");
        }
        if (!reading_->included.contains(path)) {
            reading_->included.emplace(path, (*reading_->read)(path));
        }
        const auto [known, added] = file_numbers_.emplace(path, part_->files.size());
        if (added) {
            part_->files.push_back(path);
        }
        where.file = known->second;
        ++depth_;
        read({reading_->included[path]}, where);
        --depth_;
        version_ = where.version;
    }

    Part* part_;
    Reading* reading_;
    PartBuilder builder_;
    std::map<std::string, std::string> definitions_;
    std::map<std::filesystem::path, int> file_numbers_;
    std::size_t depth_ = 0;
    int version_ = 1;
};

/// The lines above the first `kit`, and then a passage from each `kit` line.
std::vector<Passage> split_at_kits(std::string_view text, const Part& file) {
    std::vector<Passage> passages{{text}};
    for (Passage rest{text}; !rest.text.empty();) {
        const Passage here = rest;
        at_line(file, {0, here.first_line}, [&] {
            Reading{}.spend(text.size(), here.first_line);
            Words words = words_of(rest.take_line());
            // A later version is refused as such, and not for some new step of its own.
            if (words.accept("version")) {
                read_version(words);
            } else if (words.accept("kit")) {
                passages.back().text.remove_suffix(here.text.size());
                passages.push_back(here);
            }
        });
    }
    return passages;
}

std::vector<const Kit*> kits_of(Words words, std::size_t parts_so_far) {
    words.accept("kit");
    std::vector<const Kit*> kits;
    do {
        kits.push_back(&find_kit(words.word("the kit's name")));
        if (parts_so_far + kits.size() > limit::parts) {
            throw InputError(fmt::format("a file has at most {} parts", limit::parts));
        }
    } while (!words.empty());
    return kits;
}

}  // namespace

std::string Part::describe(const Location& where) const {
    const std::string place = fmt::format("{}:{}", files[where.file].string(), where.line);
    return where.file == 0
               ? place
               : fmt::format("{} (from {}:{})", place, files[0].string(), where.top_line);
}

std::vector<Part> parse_scenario(std::string_view text, const std::filesystem::path& path,
                                 const IncludeReader& read) {
    const Part empty{.files = {path}};
    const std::vector<Passage> passages = split_at_kits(text, empty);
    Reading reading{&read};
    std::vector<Part> parts;
    if (passages.size() == 1) {
        PartReader reader(parts.emplace_back(empty), reading);
        reader.read(passages.front());
        reader.finish();
    }
    for (Passage passage : std::span(passages).subspan(1)) {
        const Location kit_line{0, passage.first_line};
        std::vector<const Kit*> kits;
        at_line(empty, kit_line,
                [&] { kits = kits_of(words_of(passage.take_line()), parts.size()); });
        for (const Kit* kit : kits) {
            Part& part = parts.emplace_back(Part{{path}, kit_line.line, kit});
            PartReader reader(part, reading);
            reader.read(passages.front());
            if (!part.steps.empty()) {
                throw InputError(part.describe(kit_line) + ": kit must come before the first step");
            }
            reader.read(passage);
            reader.finish();
        }
    }
    return parts;
}

std::vector<Part> load_scenario(const std::filesystem::path& path) {
    const IncludeReader read = [](const std::filesystem::path& file) {
        return read_text(file, limit::text_size);
    };
    return parse_scenario(read(path), path, read);
}

}  // namespace vkit::scenario
