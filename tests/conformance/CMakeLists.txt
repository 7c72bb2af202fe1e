add_test(NAME conformance COMMAND vkit_program test --quiet ${PROJECT_SOURCE_DIR}/conformance)
set_tests_properties(conformance PROPERTIES LABELS unit TIMEOUT 600)
