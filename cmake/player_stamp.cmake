# The stamp is a hash of all that the player is made from. The program and the player each carry it,
# so that a page never plays another emulator than the one that wrote it.
#   cmake -P player_stamp.cmake                  prints it
#   cmake -DOUTPUT=FILE -P player_stamp.cmake    writes the source of vkit::player_stamp()
#   include(player_stamp.cmake)                  sets player_sources
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)
set(patterns assets/fonts/*.txt)
foreach(layer core devices controllers panel player)
    list(APPEND patterns src/${layer}/*.cpp src/${layer}/*.hpp)
endforeach()
list(TRANSFORM patterns PREPEND ${root}/)
if(NOT CMAKE_SCRIPT_MODE_FILE)
    set(watch CONFIGURE_DEPENDS)
endif()
file(GLOB_RECURSE player_sources ${watch} ${patterns})
file(GLOB page_sources ${watch} ${root}/web/*.?pp ${root}/web/*.ts ${root}/web/page.*)
list(APPEND player_sources ${page_sources})
if(NOT CMAKE_SCRIPT_MODE_FILE)
    return()
endif()

set(stamp "")
foreach(source IN LISTS player_sources)
    file(READ ${source} text)
    string(REPLACE "\r" "" text "${text}")
    string(SHA256 stamp "${stamp}${text}")
endforeach()
string(SUBSTRING ${stamp} 0 16 stamp)

if(OUTPUT)
    file(WRITE ${OUTPUT} "namespace vkit {
const char* player_stamp() {
    return \"${stamp}\";
}
}
")
else()
    execute_process(COMMAND ${CMAKE_COMMAND} -E echo ${stamp})
endif()
