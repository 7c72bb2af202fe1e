vkit_layer(control USES scenario PUBLIC nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
