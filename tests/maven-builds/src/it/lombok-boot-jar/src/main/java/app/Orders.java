package app;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.io.IOException;
import lombok.RequiredArgsConstructor;
import lombok.SneakyThrows;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@RequiredArgsConstructor
public class Orders {
    private final JdbcTemplate jdbc;

    @Transactional
    public void place() {
        audit();
        jdbc.update("insert into entry values ('order')");
        throw new IllegalStateException();
    }

    public void refund() {
        bookRefund();
    }

    @Transactional(propagation = REQUIRES_NEW)
    private void audit() {
        jdbc.update("insert into entry values ('audit')");
    }

    @SneakyThrows
    @Transactional(rollbackFor = IOException.class)
    private void bookRefund() {
        jdbc.update("insert into entry values ('refund')");
        throw new IOException();
    }
}
