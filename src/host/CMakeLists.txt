vkit_layer(host USES controllers media
           PRIVATE fmt::fmt tomlplusplus::tomlplusplus pugixml::pugixml PkgConfig::libzip)
vkit_embed(vkit_host embedded_demos ${PROJECT_SOURCE_DIR}/assets/demos)
