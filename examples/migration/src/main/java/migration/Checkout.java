package migration;

/** What each variant does: write "audit" for good, write "order", and fail. */
interface Checkout {
    void place();
}
