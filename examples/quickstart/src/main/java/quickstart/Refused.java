package quickstart;

/** The failure that each scenario ends in. */
class Refused extends RuntimeException {
    Refused(String reason) {
        super(reason);
    }
}
