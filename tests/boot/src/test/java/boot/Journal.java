package boot;

import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;

/** Writes rows, and shows which are committed. */
class Journal {
    @Autowired
    private JdbcTemplate jdbc;

    void write(String text) {
        jdbc.update("insert into entry values (?)", text);
    }

    /** Reads and clears the committed rows, outside any transaction of the test. */
    @Transactional(propagation = NOT_SUPPORTED)
    public List<String> drain() {
        List<String> rows = jdbc.queryForList("select text from entry order by text", String.class);
        jdbc.update("delete from entry");
        return rows;
    }
}
