vkit_layer(player USES render)
