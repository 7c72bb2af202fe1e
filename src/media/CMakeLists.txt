vkit_layer(media HOT USES panel
           PRIVATE utf8cpp PkgConfig::sdl2 PkgConfig::sdl2_image PkgConfig::libpng PkgConfig::cgif)
