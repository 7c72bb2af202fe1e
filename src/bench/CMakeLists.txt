vkit_layer(bench USES rig project pty PRIVATE fmt::fmt)
