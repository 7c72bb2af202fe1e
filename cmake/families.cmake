# Families of controllers are found by their files, so that nobody keeps a list of them.
#
# vkit_find_families(TARGET TYPE FUNCTION PATTERN) gives TARGET the header FUNCTION_by_family.hpp.
# The first * of PATTERN is a family's name. Each family that it matches must define
# vkit::NAME::FUNCTION, whose function type is TYPE.
function(vkit_find_families target type function pattern)
    file(GLOB families CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${pattern})
    string(REPLACE "*" "([^/]+)" name_in_path ${pattern})
    list(TRANSFORM families REPLACE ${name_in_path} "\\1")
    list(REMOVE_DUPLICATES families)
    list(TRANSFORM families REPLACE "(.+)" "namespace \\1 { ${type} ${function}@end@ }"
         OUTPUT_VARIABLE declarations)
    list(TRANSFORM families REPLACE "(.+)" "{\"\\1\", \\1::${function}}" OUTPUT_VARIABLE entries)
    list(JOIN declarations "\n" declarations)
    string(REPLACE "@end@" ";" declarations "${declarations}")
    list(JOIN entries ", " entries)
    configure_file(${PROJECT_SOURCE_DIR}/cmake/by_family.hpp.in ${function}_by_family.hpp @ONLY)
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
