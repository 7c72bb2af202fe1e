vkit_layer(core HOT)
