package multicastlab.dynamic;

/** Checks the numbers by which a caller names a server or a receiver. */
final class Numbering {
    private Numbering() {}

    static int checked(String role, int number, int count) {
        if (number < 0 || number >= count) {
            throw new IllegalArgumentException(
                    "There is no " + role + " at index " + number + ". There are " + count + ", counted from 0.");
        }
        return number;
    }
}
