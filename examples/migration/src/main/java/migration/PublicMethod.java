package migration;

import org.springframework.transaction.annotation.Transactional;

/** A method that is public only so that the proxy sees it. */
final class PublicMethod {
    private PublicMethod() {}

    static class Before {
        private final Journal journal;

        Before(Journal journal) {
            this.journal = journal;
        }

        @Transactional
        public void reserve() {
            journal.writeAndFail("reservation");
        }
    }

    /** It works on Spring 5 and under {@code <tx:annotation-driven>} too, where a proxy ignores it. */
    static class After {
        private final Journal journal;

        After(Journal journal) {
            this.journal = journal;
        }

        @Transactional
        void reserve() {
            journal.writeAndFail("reservation");
        }
    }
}
