setup = Setup.of("germany50", RealMaps.open("germany50")).with(Reading.UNIT_COSTS);
contrast = Setup.of("Geant2012", RealMaps.open("Geant2012"));
counts = List.of(2, 3, 6);
few = 10; many = 25;
pooledPercents = List.of(10, 40);
firstSeed = 7; networks = 3; warmUp = 50; events = 200; kmbEvents = 200;
smallNetwork = smallNetwork.withCost("s1", "v1", 12);
receivers = List.of("r2", "r3", "r4");
joinRate = 0.5; leaveRate = 2; alpha = 0.8;
