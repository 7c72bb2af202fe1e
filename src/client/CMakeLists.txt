vkit_layer(client USES controllers os PRIVATE fmt::fmt)
vkit_find_families(vkit_client FamilyDialect dialect dialects/*.cpp)
