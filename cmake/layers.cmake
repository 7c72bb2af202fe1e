# Each folder of src/ is one target, and may include only the folders that it names.

function(vkit_compile_options target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
        -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
        # Designated initialisers leave out members on purpose.
        -Wno-missing-field-initializers
        # GCC 12 reports overlap inside std::string's operator+ (GCC bug 105329).
        $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
        $<$<BOOL:${VKIT_WERROR}>:-Werror>)
endfunction()

# vkit_check_layer(NAME folder...) makes vkit_NAME fail to build if it includes any other folder, or
# breaks another rule of check_layer.cmake.
function(vkit_check_layer name)
    list(JOIN ARGN "|" visible)
    add_custom_command(TARGET vkit_${name} PRE_LINK VERBATIM
        COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}/src -DLAYER=${name}
                -DVISIBLE=${visible} -P ${PROJECT_SOURCE_DIR}/cmake/check_layer.cmake)
endfunction()

# vkit_keep_this_system(LIST) takes out the sources in a folder that is named for another system.
function(vkit_keep_this_system list)
    if(WIN32)
        list(FILTER ${list} EXCLUDE REGEX "/posix/[^/]*$")
    else()
        list(FILTER ${list} EXCLUDE REGEX "/windows/[^/]*$")
    endif()
    set(${list} ${${list}} PARENT_SCOPE)
endfunction()

# vkit_layer(NAME [HOT] [USES layer...] [PUBLIC library...] [PRIVATE library...] [EXCLUDE regex])
# makes the static library vkit_NAME from the sources in and below the current folder.
# HOT marks the inner loops, which repay the longer build of -O3.
function(vkit_layer name)
    cmake_parse_arguments(arg "HOT" "EXCLUDE" "USES;PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
    vkit_keep_this_system(sources)
    if(arg_EXCLUDE)
        list(FILTER sources EXCLUDE REGEX "${arg_EXCLUDE}")
    endif()

    set(target vkit_${name})
    add_library(${target} STATIC ${sources})
    vkit_compile_options(${target})
    if(arg_HOT)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O3>)
    endif()
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
    target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})

    set(visible ${name})
    foreach(layer IN LISTS arg_USES)
        target_link_libraries(${target} PUBLIC vkit_${layer})
        get_target_property(inherited vkit_${layer} VKIT_VISIBLE_LAYERS)
        list(APPEND visible ${inherited})
    endforeach()
    list(REMOVE_DUPLICATES visible)
    set_target_properties(${target} PROPERTIES VKIT_VISIBLE_LAYERS "${visible}")

    vkit_check_layer(${name} ${visible})
endfunction()
