mapName = "Geant2012";
collections = List.of("sndlib");
fewestNodes = 35;
servers = 3; percent = 30;
firstSeed = 7; placements = 3; ourPlacements = 1; warmUp = 50; events = 100;
alphas = List.of(0.3); leaveRates = List.of(0.2, 2.0);
promiseEvents = 200;
