vkit_layer(emulator USES faults project pty PRIVATE fmt::fmt)
