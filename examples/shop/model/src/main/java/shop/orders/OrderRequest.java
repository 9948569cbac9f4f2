package shop.orders;

import org.jspecify.annotations.Nullable;

/** As the client sent it, so anything may be missing. */
class OrderRequest {
    @Nullable
    String product;

    @Nullable
    Integer quantity;
}
