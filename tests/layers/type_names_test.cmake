# Fails if two headers define a type of one name in one namespace. No compiler sees both, and the
# linker then takes one type's templates and inline functions for the other's, without a word.
#   cmake -DSOURCE=. -P type_names_test.cmake
cmake_minimum_required(VERSION 3.20)

file(GLOB_RECURSE headers RELATIVE ${SOURCE} ${SOURCE}/src/*.hpp)
foreach(header IN LISTS headers)
    file(STRINGS ${SOURCE}/${header} lines REGEX "^(namespace|struct|class|enum|}  // namespace)")
    set(scope "")
    foreach(line IN LISTS lines)
        if(line MATCHES "^namespace ([A-Za-z0-9_:]+) {$")
            list(APPEND scope ${CMAKE_MATCH_1})
        elseif(line MATCHES "^}  // namespace")
            list(POP_BACK scope)
        elseif(line MATCHES "^(struct|class|enum class|enum) ([A-Za-z0-9_]+) (final|[:{])")
            string(JOIN "::" type ${scope} ${CMAKE_MATCH_2})
            string(MAKE_C_IDENTIFIER "home of ${type}" home)
            if(DEFINED ${home})
                message(SEND_ERROR "${${home}} and ${header} both define ${type}")
            endif()
            set(${home} ${header})
        endif()
    endforeach()
endforeach()
