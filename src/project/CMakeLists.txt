vkit_layer(project USES client media
           PRIVATE fmt::fmt tomlplusplus::tomlplusplus pugixml::pugixml PkgConfig::libzip utf8::cpp
                   PkgConfig::utf8proc)
vkit_embed(vkit_project embedded_demos ${PROJECT_SOURCE_DIR}/assets/demos)
vkit_find_families(vkit_project FamilyCompiler compiler compile/*/*.cpp)
