vkit_layer(controllers USES devices)
if(EXISTS ${PROJECT_SOURCE_DIR}/assets/fonts)
    vkit_embed(vkit_controllers font_files ${PROJECT_SOURCE_DIR}/assets/fonts)
endif()
