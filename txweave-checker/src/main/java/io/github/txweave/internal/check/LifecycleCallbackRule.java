package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Miss;

/** The container calls init and destroy callbacks on the bean itself, and a constructor runs before there is a bean. */
record LifecycleCallbackRule(Losses losses) {
    private static final String LATER = Losses.WEAVE_OR + "do the work on ContextRefreshedEvent.";

    void check(Miss miss) {
        switch (miss.cause()) {
            case IS_CALLBACK -> report(miss, "The container calls it on the bean itself, not on its proxy", LATER);
            case FROM_CALLBACK -> report(miss, "A callback calls it on the bean itself, not on its proxy", LATER);
            case FROM_CONSTRUCTOR ->
                report(
                        miss,
                        "An object in its constructor is not a bean yet",
                        "Move the call to a @PostConstruct method and weave the class, or to a ContextRefreshedEvent listener.");
            default -> {}
        }
    }

    private void report(Miss miss, String cause, String remedy) {
        losses.report(losses.draft(Rule.LIFECYCLE_CALLBACK, miss), miss, Level.ERROR, cause, remedy);
    }
}
