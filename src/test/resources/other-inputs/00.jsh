network = Networks.read("../data/four-receivers.csv").withCost("s2", "v3", 4.5);
receivers = List.of("r2", "r3", "r4");
joinRate = 2;
leaveRate = 0.5;
model = TransitStub.of(2, 3, 2, 5);
audienceSize = 12;
seed = 7;
