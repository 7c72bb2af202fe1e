vkit_layer(render HOT USES controllers)
