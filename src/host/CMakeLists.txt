vkit_layer(host USES controllers os PRIVATE fmt::fmt)
vkit_find_families(vkit_host FamilyDialect dialect dialects/*.cpp)
