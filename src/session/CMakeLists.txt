vkit_layer(session USES control PRIVATE fmt::fmt)
