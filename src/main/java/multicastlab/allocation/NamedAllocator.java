package multicastlab.allocation;

/** An allocator that prints as its name. */
record NamedAllocator(String name, Allocator method) implements Allocator {
    /** Names a method that knows nothing of constraints, and makes it refuse them. */
    static Allocator unconstrained(String name, Allocator method) {
        return new NamedAllocator(name, problem -> {
            refuseConstraints(name, problem);
            return method.allocate(problem);
        });
    }

    static void refuseConstraints(String name, AllocationProblem problem) {
        if (problem.isConstrained()) {
            throw new IllegalArgumentException(name + " cannot keep to "
                    + (problem.hasCapacities() ? "capacities" : "delay bounds")
                    + ". Use best(), exact() or greedyCost() for cost, or minimumDelay() for delay.");
        }
    }

    @Override
    public Allocation allocate(AllocationProblem problem) {
        return method.allocate(problem);
    }

    @Override
    public String toString() {
        return name;
    }
}
