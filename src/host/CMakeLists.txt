vkit_layer(host USES controllers PRIVATE fmt::fmt)
