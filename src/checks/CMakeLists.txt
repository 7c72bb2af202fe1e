vkit_layer(checks USES bench PRIVATE fmt::fmt)
