vkit_layer(control USES scenario page PUBLIC nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
