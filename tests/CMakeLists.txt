find_package(GTest REQUIRED)
# Debian has no RapidCheck for Windows, so there the sources that need it may be left out.
if(WIN32)
    find_package(rapidcheck QUIET)
else()
    find_package(rapidcheck REQUIRED)
endif()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
vkit_compile_options(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC vkit_controllers GTest::gmock GTest::gtest
    $<TARGET_NAME_IF_EXISTS:rapidcheck>)
set_source_files_properties(support/paths.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS VKIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# vkit_test(NAME library...) makes the GoogleTest program test_NAME from the current folder.
function(vkit_test name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    vkit_keep_this_system(sources)
    if(NOT rapidcheck_FOUND)
        foreach(source IN LISTS sources)
            file(STRINGS ${source} needs REGEX "#include .(support/property|rapidcheck)")
            if(needs)
                list(REMOVE_ITEM sources ${source})
            endif()
        endforeach()
    endif()
    add_executable(test_${name} ${sources})
    vkit_compile_options(test_${name})
    target_link_libraries(test_${name} PRIVATE ${ARGN} test_support GTest::gtest_main)
    # Optimising the tests themselves would take longer than running them.
    target_compile_options(test_${name} PRIVATE -O0)
    add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
    set_tests_properties(${name} PROPERTIES LABELS unit TIMEOUT 600)
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
    cmake_path(GET folder PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
