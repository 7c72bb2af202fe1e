vkit_test(scenario vkit_scenario pugixml::pugixml)
