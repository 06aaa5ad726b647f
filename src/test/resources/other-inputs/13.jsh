setup = Setup.of("germany50", RealMaps.open("germany50")).with(Reading.SHORT_RANDOM_GRAFT);
model = TransitStub.of(2, 3, 2, 5);
crossLinks = List.of(0, 15);
counts = List.of(2, 3, 6);
servers = 3; few = 10; some = 20; many = 40;
firstSeed = 7; networks = 2; warmUp = 50; events = 200;
standIn = standIn.withCost("s1", "r1", 6);
joinRate = 0.02; leaveRate = 0.03; alpha = 0.8;
draws = 40;
