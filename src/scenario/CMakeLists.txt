vkit_layer(scenario USES bench PRIVATE pugixml::pugixml fmt::fmt utf8cpp)
