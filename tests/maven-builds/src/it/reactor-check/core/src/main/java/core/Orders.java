package core;

import org.springframework.transaction.annotation.Transactional;

public class Orders {
    public void calledInATransaction() {
        save();
    }

    @Transactional
    public void save() {}

    @Transactional
    private void hidden() {}
}
