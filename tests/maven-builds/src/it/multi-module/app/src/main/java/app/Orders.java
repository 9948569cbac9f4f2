package app;

import api.Autonomous;
import api.Ordering;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;

/** Names no transaction annotation itself: both come from the other module. */
@Service
class Orders implements Ordering {
    private final JdbcTemplate jdbc;

    Orders(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public void checkOut() {
        place();
    }

    @Override
    public void place() {
        audit();
        jdbc.update("insert into entry values ('order')");
        throw new IllegalStateException();
    }

    @Autonomous
    private void audit() {
        jdbc.update("insert into entry values ('audit')");
    }
}
