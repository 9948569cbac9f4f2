package app;

import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
@RequiredArgsConstructor
class Stock {
    private final JdbcTemplate jdbc;

    void reserve() {
        jdbc.update("insert into entry values ('reservation')");
        throw new IllegalStateException();
    }
}
