#pragma once

#include <string>

#include "project/project.hpp"
#include "project/project_files.hpp"

namespace vkit {

struct Vocabulary;

inline constexpr std::size_t max_text_file_size = 8 * mebibyte;

/// One load under way: the project so far. Errors are gathered, so that a user sees them together.
class Loading {
public:
    Loading(ProjectFiles source, const LoadOptions& load_options)
        : files(std::move(source)), options(load_options) {}

    /// Settles the kit between the one that the project names, the caller's, and a guess.
    void choose_kit(const Kit* named, Controller guess, const std::string& origin);
    const Kit& kit() const { return *project.kit; }
    Controller controller() const { return kit().controller; }
    const ControllerSpec& spec() const { return kit().spec(); }
    const Dialect& dialect() const { return dialect_of(controller()); }
    const Vocabulary& vocabulary() const;
    Resolution resolution() const { return spec().resolution(); }

    void note(std::string origin, std::string text, Offer offer = Offer::none);
    void warn(std::string origin, std::string text);
    void error(std::string origin, std::string text, Offer offer = Offer::none);
    /// An error after which there is no use in going on.
    [[noreturn]] void fail(std::string origin, std::string text);
    /// Throws ProjectError if there has been an error.
    void stop_on_errors() const;

    /// Runs `step`. An InputError from it becomes an error at `origin`.
    template <class Step>
    void attempt(const std::string& origin, const Step& step) {
        try {
            step();
        } catch (const ProjectError&) {
            throw;
        } catch (const WrongSize& mistake) {
            error(origin, mistake.what(), Offer::fit);
        } catch (const InputError& mistake) {
            error(origin, mistake.what());
        }
    }

    void send(Bytes command, std::string origin) {
        project.commands.push_back({std::move(command), std::move(origin)});
    }
    void store(const Slot& slot, ByteSpan content, std::string origin);

    Project finish();

    ProjectFiles files;
    LoadOptions options;
    Project project;
    /// Whether only the pictures are wanted, so that a bare switch will do for a kit.
    bool for_firmware = false;

private:
    int errors_ = 0;
};

}  // namespace vkit
