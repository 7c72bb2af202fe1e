#pragma once

#include "controllers/command_table.hpp"
#include "controllers/s02/model.hpp"

namespace vkit::s02 {

/// What a row of the command table asks for. Each firmware has its own way of doing it.
enum class Command {
    check_communication,
    erase,
    reboot,
    query_version,
    disable_execution,
    set_level,
    download_image,
    upload_image,
    download_block,
    download_setup,
    upload_block,
    set_backlights,
    set_images,
};

/// Where a command has two spellings: that of its manual, and the other that vkit takes.
enum class Spellings { both, printed, other };

/// Rulings K11 and K12 are the two commands that have two spellings.
const CommandTable<Command>& command_table(const Model& model, Spellings disable = Spellings::both,
                                           Spellings upload_block = Spellings::both);

}  // namespace vkit::s02
