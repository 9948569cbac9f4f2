package shop;

import org.springframework.transaction.annotation.Transactional;

public class Orders {
    @Transactional
    private void first() {}
}
