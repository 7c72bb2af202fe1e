vkit_layer(rig USES controllers PRIVATE fmt::fmt)
