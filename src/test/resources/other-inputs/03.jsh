line = Networks.read("../data/four-receivers.csv");
servers = List.of("s2", "s1");
receivers = List.of("r3", "r2");
joinRate = 3; leaveRate = 0.5;
alpha = 0.3;
larger = Session.of(Networks.read("../data/mesh-2x5.csv"), Names.numbered("s", 2), Names.numbered("r", 3));
largerAlpha = 0.9;
