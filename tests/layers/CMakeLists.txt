add_test(NAME layers COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/src -P ${CMAKE_CURRENT_SOURCE_DIR}/check_layer_test.cmake)
add_test(NAME type_names COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/type_names_test.cmake)
set_tests_properties(layers type_names PROPERTIES LABELS unit TIMEOUT 60)
