vkit_layer(control USES checks PUBLIC nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
