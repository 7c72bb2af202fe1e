vkit_layer(rig USES controllers)
