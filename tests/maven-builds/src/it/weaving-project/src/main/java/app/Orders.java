package app;

import org.springframework.transaction.annotation.Transactional;

public class Orders {
    public void place() {
        save();
    }

    @Transactional
    public void save() {}
}
