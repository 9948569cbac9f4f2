package app;

import org.springframework.transaction.annotation.Transactional;

class Legacy {
    @Transactional
    void save() {}
}
