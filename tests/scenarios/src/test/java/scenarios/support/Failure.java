package scenarios.support;

/** What a fixture throws to cause a rollback. */
public final class Failure extends RuntimeException {}
