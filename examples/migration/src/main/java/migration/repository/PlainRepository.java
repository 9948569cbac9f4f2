package migration.repository;

import jakarta.persistence.EntityManager;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.springframework.transaction.annotation.Transactional;

/** After: the same methods, and no delegate. */
@Transactional
abstract class PlainRepository<E extends BaseEntity<K>, K extends Serializable> {
    private final Class<E> type = Entities.classOf(this, PlainRepository.class);
    private final EntityManager entities;

    PlainRepository(EntityManager entities) {
        this.entities = entities;
    }

    @Transactional(readOnly = true)
    Optional<E> load(K id) {
        return Optional.ofNullable(entities.find(type, id));
    }

    E save(E entity) {
        return entities.merge(entity);
    }

    void delete(E entity) {
        entities.remove(entities.merge(entity));
    }

    @Transactional(readOnly = true)
    List<E> list() {
        return Entities.all(entities, type);
    }

    static final class Books extends PlainRepository<Book, Long> {
        Books(EntityManager entities) {
            super(entities);
        }
    }
}
