vkit_layer(player USES panel)
