vkit_layer(faults USES controllers)
