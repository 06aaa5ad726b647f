setups = List.of(Setup.of("germany50", RealMaps.open("germany50")),
    Setup.of("Geant2012", RealMaps.open("Geant2012")).with(Reading.UNIT_COSTS, Reading.BUSY_TREES_ONLY));
firstSeed = 7;
networks = 3; warmUp = 50; events = 100; kmbNetworks = 2; kmbEvents = 100;
