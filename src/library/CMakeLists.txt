# libvkit.a holds the layers below it, so that users see one target and none of the internals.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(vkit_library STATIC ${sources}
    $<TARGET_OBJECTS:vkit_core> $<TARGET_OBJECTS:vkit_devices> $<TARGET_OBJECTS:vkit_controllers>)
add_library(vkit::vkit ALIAS vkit_library)
vkit_compile_options(vkit_library)
vkit_check_layer(library library vkit core devices controllers)
target_include_directories(vkit_library
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR}/src)
set_target_properties(vkit_library PROPERTIES
    OUTPUT_NAME vkit EXPORT_NAME vkit INTERFACE_COMPILE_FEATURES cxx_std_17)

if(PROJECT_IS_TOP_LEVEL)
    include(CMakePackageConfigHelpers)
    set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vkit)
    set(version_file ${CMAKE_CURRENT_BINARY_DIR}/vkitConfigVersion.cmake)
    write_basic_package_version_file(${version_file} COMPATIBILITY AnyNewerVersion)

    install(TARGETS vkit_library EXPORT vkit ARCHIVE COMPONENT library)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/vkit TYPE INCLUDE COMPONENT library)
    install(EXPORT vkit NAMESPACE vkit:: FILE vkitConfig.cmake
            DESTINATION ${package_folder} COMPONENT library)
    install(FILES ${version_file} DESTINATION ${package_folder} COMPONENT library)
endif()
