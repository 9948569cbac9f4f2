package quickstart;

import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The one table. */
@Component
class Journal {
    private final JdbcTemplate jdbc;

    Journal(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    void write(String text) {
        jdbc.update("insert into entry values (?)", text);
    }

    /** The committed rows, which it then deletes. */
    List<String> drain() {
        List<String> rows = jdbc.query("select text from entry order by text", (row, number) -> row.getString(1));
        jdbc.update("delete from entry");
        return rows;
    }
}
