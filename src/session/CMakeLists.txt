vkit_layer(session USES control PRIVATE asio fmt::fmt)
