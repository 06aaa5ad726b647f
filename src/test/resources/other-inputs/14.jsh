network = Networks.read("../data/mesh-2x6.csv");
sites = Sites.of(List.of("s2"), Names.numbered("r", 4));
ducts = Map.of("North", network.links().subList(0, 2));
