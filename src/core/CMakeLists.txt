vkit_layer(core)
