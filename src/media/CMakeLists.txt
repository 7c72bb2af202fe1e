vkit_layer(media HOT USES panel
           PRIVATE PkgConfig::sdl2 PkgConfig::sdl2_image PkgConfig::libpng PkgConfig::cgif)
