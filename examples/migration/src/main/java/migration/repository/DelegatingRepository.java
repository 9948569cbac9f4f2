package migration.repository;

import jakarta.persistence.EntityManager;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.annotation.Transactional;

/** Before: the methods stay package-private by forwarding to a bean whose public methods a proxy can see. */
abstract class DelegatingRepository<E extends BaseEntity<K>, K extends Serializable> {
    private final Class<E> type = Entities.classOf(this, DelegatingRepository.class);
    private final Delegate delegate;

    DelegatingRepository(Delegate delegate) {
        this.delegate = delegate;
    }

    Optional<E> load(K id) {
        return delegate.load(type, id);
    }

    E save(E entity) {
        return delegate.save(entity);
    }

    void delete(E entity) {
        delegate.delete(entity);
    }

    List<E> list() {
        return delegate.list(type);
    }

    @Transactional
    static class Delegate {
        private final EntityManager entities;

        Delegate(EntityManager entities) {
            this.entities = entities;
        }

        @Transactional(readOnly = true)
        public <E> Optional<E> load(Class<E> type, Object id) {
            return Optional.ofNullable(entities.find(type, id));
        }

        public <E> E save(E entity) {
            return entities.merge(entity);
        }

        public void delete(Object entity) {
            entities.remove(entities.merge(entity));
        }

        @Transactional(readOnly = true)
        public <E> List<E> list(Class<E> type) {
            return Entities.all(entities, type);
        }
    }

    @Import(Delegate.class)
    static class Books extends DelegatingRepository<Book, Long> {
        Books(Delegate delegate) {
            super(delegate);
        }
    }
}
