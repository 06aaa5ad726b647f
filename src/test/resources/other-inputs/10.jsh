setup = Setup.of("germany50", RealMaps.open("germany50")).with(Reading.BUSY_TREES_ONLY);
servers = 3; percent = 20;
firstSeed = 5; seedCount = 3; events = 200;
alphas = List.of(0.2, 0.8); leaveRates = List.of(2.0, 0.5);
caps = List.of(1.2, 3.0); cappedAlpha = 0.2;
meshes = List.of("mesh-3x5.csv"); growingMesh = "mesh-2x6.csv"; mostReceivers = 4;
meshJoinRate = 0.5; meshLeaveRate = 0.1; growthAlpha = 0.8;
