package app;

import org.springframework.transaction.annotation.Transactional;

class Orders {
    @Transactional
    void save() {}
}
