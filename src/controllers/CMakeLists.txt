vkit_layer(controllers USES devices)
vkit_embed(vkit_controllers font_files ${PROJECT_SOURCE_DIR}/assets/fonts)
