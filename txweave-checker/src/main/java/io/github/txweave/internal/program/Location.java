package io.github.txweave.internal.program;

/**
 * A place in the source.
 *
 * @param file the path below the source root, such as {@code com/acme/Orders.java}
 * @param line 0 when the class has no line numbers
 */
public record Location(String file, int line) implements Comparable<Location> {
    @Override
    public int compareTo(Location other) {
        return file.equals(other.file) ? Integer.compare(line, other.line) : file.compareTo(other.file);
    }

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
