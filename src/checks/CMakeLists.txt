vkit_layer(checks USES emulator PRIVATE fmt::fmt)
