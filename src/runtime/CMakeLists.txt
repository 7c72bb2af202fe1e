vkit_layer(runtime USES host media pty PUBLIC nlohmann_json::nlohmann_json PRIVATE asio fmt::fmt)
