vkit_layer(devices HOT USES core)
