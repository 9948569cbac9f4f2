package scenarios.support;

import org.springframework.beans.factory.annotation.Autowired;

/** A fixture with a database. It has no transactional method, so it is never woven itself. */
public abstract class Writes {
    @Autowired
    protected Database db;
}
