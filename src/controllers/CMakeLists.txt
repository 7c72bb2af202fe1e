vkit_layer(controllers HOT USES devices)
vkit_embed(vkit_controllers font_files ${PROJECT_SOURCE_DIR}/assets/fonts)
vkit_find_families(vkit_controllers FamilySpecs specs */*.cpp)
