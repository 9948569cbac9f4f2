package app;

import org.springframework.transaction.annotation.Transactional;

class Reports {
    @Transactional
    void save() {}
}
