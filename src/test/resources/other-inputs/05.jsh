line = Networks.read("../data/four-receivers.csv").withLink(Link.of("s1", "r3", 9)).withCost("v1", "r3", 1);
receivers = List.of("r3", "r4");
joinRate = 0.02; leaveRate = 0.05;
rate = 0.1;
alpha = 0.7;
