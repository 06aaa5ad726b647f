package multicastlab.network.io;

/** A file or table that cannot be read. The message gives the file, the line where there is one, and the cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    InputException(String message) {
        super(message);
    }
}
