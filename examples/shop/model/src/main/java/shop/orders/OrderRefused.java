package shop.orders;

class OrderRefused extends RuntimeException {
    OrderRefused(String reason) {
        super(reason);
    }
}
