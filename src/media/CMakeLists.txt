vkit_layer(media HOT USES render os
           PRIVATE fmt::fmt utf8::cpp GIF::GIF JPEG::JPEG PNG::PNG ZLIB::ZLIB PkgConfig::webp
                   PkgConfig::sdl2 PkgConfig::freetype)
