package evidence;

import java.io.IOException;
import org.springframework.jdbc.core.JdbcTemplate;

/** What generated code calls. */
public final class Probe {
    static JdbcTemplate jdbc;
    static Object proxy;

    private Probe() {}

    public static void write(String row) {
        jdbc.update("insert into entry values (?)", row);
    }

    public static void throwUnchecked() {
        throw new Unchecked();
    }

    public static void throwChecked() throws IOException {
        throw new IOException();
    }

    /** The twin's receiver: the object itself for a call that the rules leave alone, and else its proxy. */
    public static Object receiver(Object self, boolean direct) {
        return direct ? self : proxy;
    }

    public static final class Unchecked extends RuntimeException {}
}
