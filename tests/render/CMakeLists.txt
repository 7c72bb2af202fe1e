vkit_test(render vkit_render)
