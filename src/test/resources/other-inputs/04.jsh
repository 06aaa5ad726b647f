line = line.withCost("r1", "r2", 10);
joinRate = 0.3; leaveRate = 0.7;
