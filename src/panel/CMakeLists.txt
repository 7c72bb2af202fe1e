vkit_layer(panel HOT USES controllers)
