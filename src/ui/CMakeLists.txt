set(OpenGL_GL_PREFERENCE GLVND)
find_package(OpenGL REQUIRED)

vkit_layer(ui USES session
           PRIVATE PkgConfig::imgui PkgConfig::sdl2 OpenGL::GL fmt::fmt ${CMAKE_DL_LIBS})
