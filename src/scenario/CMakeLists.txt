vkit_layer(scenario USES checks PRIVATE pugixml::pugixml fmt::fmt utf8::cpp)
