vkit_test(media vkit_media)
