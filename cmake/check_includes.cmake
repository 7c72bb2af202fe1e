# Fails the build if a file in FOLDER includes a folder of src/ that is not in VISIBLE (a|b|c).
file(GLOB_RECURSE sources ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(source IN LISTS sources)
    file(STRINGS ${source} includes REGEX "^#include \"[a-z_]+/")
    list(FILTER includes EXCLUDE REGEX "\"(${VISIBLE})/")
    if(includes)
        message(FATAL_ERROR "${source} may use only ${VISIBLE}, but has ${includes}")
    endif()
endforeach()
