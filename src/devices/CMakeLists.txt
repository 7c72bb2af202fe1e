vkit_layer(devices USES core)
