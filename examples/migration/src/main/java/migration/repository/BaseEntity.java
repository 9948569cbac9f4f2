package migration.repository;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Equal when of the same entity class, and saved under the same key. */
@MappedSuperclass
abstract class BaseEntity<K extends Serializable> {
    @Id
    @GeneratedValue
    private @Nullable K id;

    @Nullable
    K getId() {
        return id;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (id != null
                        && other instanceof BaseEntity<?> that
                        && Hibernate.getClass(this) == Hibernate.getClass(that)
                        && id.equals(that.getId()));
    }

    /** Not from the key, which changes when the entity is first saved. */
    @Override
    public int hashCode() {
        return Hibernate.getClass(this).hashCode();
    }
}
