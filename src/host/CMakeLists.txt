vkit_layer(host USES controllers os PRIVATE fmt::fmt)
