package migration;

import java.util.List;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** The one table. */
class Journal {
    private final JdbcTemplate jdbc;

    Journal(DataSource source) {
        jdbc = new JdbcTemplate(source);
        jdbc.execute("create table entry (text varchar(100))");
    }

    void write(String text) {
        jdbc.update("insert into entry values (?)", text);
    }

    void writeAndFail(String text) {
        write(text);
        throw new IllegalStateException("out of stock");
    }

    List<String> rows() {
        return jdbc.query("select text from entry", (row, number) -> row.getString(1));
    }
}
