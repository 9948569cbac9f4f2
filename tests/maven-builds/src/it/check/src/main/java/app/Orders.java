package app;

import org.springframework.transaction.annotation.Transactional;

class Orders {
    void place() {
        save();
    }

    @Transactional
    void save() {}
}
