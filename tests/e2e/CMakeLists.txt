# Debian's Python packages are seen by its own interpreter, which need not be the first on PATH.
find_program(VKIT_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB modules CONFIGURE_DEPENDS test_*.py heavy/test_*.py)
foreach(module IN LISTS modules)
    cmake_path(GET module STEM name)
    string(REPLACE test_ e2e_ name ${name})
    # Only scripts/test --all installs the tools that the heavy ones need.
    set(label e2e)
    if(module MATCHES "/heavy/[^/]*$")
        set(label heavy)
    endif()
    add_test(NAME ${name} COMMAND ${VKIT_PYTHON} -B -m pytest -q -p no:cacheprovider ${module})
    set_tests_properties(${name} PROPERTIES
        ENVIRONMENT VKIT=$<TARGET_FILE:vkit_program> LABELS ${label} TIMEOUT 600)
endforeach()
# scripts/test runs this one by itself, before the other tests are built.
set_tests_properties(e2e_install_page PROPERTIES LABELS install)
set_tests_properties(e2e_install_page e2e_packaging PROPERTIES RESOURCE_LOCK install_manifest)
