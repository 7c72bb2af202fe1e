vkit_layer(control USES bench PUBLIC nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
