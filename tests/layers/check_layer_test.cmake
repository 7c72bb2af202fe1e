# The layer check must refuse each kind of breach, and only where it is one.
cmake_minimum_required(VERSION 3.20)

# An empty `complaint` means that the file is in order.
function(expect path code complaint)
    file(REMOVE_RECURSE ${SCRATCH})
    file(WRITE ${SCRATCH}/controllers/c1603/model.hpp [[    .controller = {"c1603"},]])
    file(WRITE ${SCRATCH}/controllers/new_board/spec.cpp [[Controller this_controller{"fourth"};]])
    file(WRITE ${SCRATCH}/${path} "${code}\n")
    string(REGEX MATCH "^[a-z]+" layer ${path})
    execute_process(
        COMMAND ${CMAKE_COMMAND} -DROOT=${SCRATCH} -DLAYER=${layer} "-DVISIBLE=core|controllers"
                -P ${SOURCE}/cmake/check_layer.cmake
        RESULT_VARIABLE status ERROR_VARIABLE said)
    string(REGEX REPLACE "[ \n]+" " " said "${said}")
    if(complaint STREQUAL "" AND NOT status EQUAL 0)
        message(SEND_ERROR "${path} may have ${code}, but the check said: ${said}")
    elseif(NOT complaint STREQUAL "" AND (status EQUAL 0 OR NOT said MATCHES "${path}.*${complaint}"))
        message(SEND_ERROR "${path} may not have ${code}, but the check said: ${said}")
    endif()
endfunction()

expect(library/a.cpp [[#include "controllers/board.hpp"]] "")
expect(library/a.cpp [[#include "media/files.hpp"]] "may use only")

foreach(code [[#include "controllers/new_board/spec.hpp"]] "x = new_board::size"
        [[x == Controller{"fourth"}]] [[name == "c1603"]])
    expect(ui/a.cpp "${code}" "not which one it is")
    expect(controllers/catalogue.cpp "${code}" "not which one it is")
    expect(project/compile/compile.cpp "${code}" "not which one it is")
    expect(client/dialects/a.cpp "${code}" "")
    expect(project/compile/new_board/a.cpp "${code}" "")
endforeach()

expect(session/a.hpp "#include <unistd.h>" "operating system")
expect(core/a.cpp "#include <sys/stat.h>" "operating system")
expect(os/posix/a.cpp "#include <unistd.h>" "")
expect(media/a.cpp "#include <png.h>" "")

expect(client/dialects/a.cpp "Bytes wire{0x2D, 1}" "CommandSpec")
expect(scenario/a.cpp [[ask(parse_hex("26 51 5A"))]] "CommandSpec")
expect(cli/a.cpp "rate = 115200" "baud rates")
expect(cli/a.cpp "// 115200 baud, and 0x2D" "")
expect(faults/a.cpp "Duration tick = 500us" "the tick")
