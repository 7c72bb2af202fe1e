vkit_layer(scenario USES runtime PRIVATE pugixml::pugixml fmt::fmt)
