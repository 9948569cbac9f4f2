package shop.orders;

import java.util.UUID;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;

@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
class Order {
    final UUID id;
    final String product;
    final int quantity;
}
