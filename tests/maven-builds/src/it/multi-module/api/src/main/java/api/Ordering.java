package api;

import org.springframework.transaction.annotation.Transactional;

public interface Ordering {
    void checkOut();

    @Transactional
    void place();
}
