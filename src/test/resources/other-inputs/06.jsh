network = Networks.read("../data/mesh-2x5.csv");
receivers = List.of("r5", "r3", "r2", "r1");
joinRate = 0.5; leaveRate = 0.25;
alpha = 0.3;
