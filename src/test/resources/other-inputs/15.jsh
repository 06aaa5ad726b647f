left = 3; middle = 9; right = 4.5;
alpha = 0.2; joinRate = 0.3; leaveRate = 0.6;
meshFile = "../data/mesh-2x5.csv"; mostReceivers = 4;
setups = List.of(Setup.of("Geant2012", RealMaps.open("Geant2012")));
alphas = List.of(0.8, 0.2); mu = 0.5; percent = 20;
servers = 2; seed = 7; events = 100;
surge = 3;
