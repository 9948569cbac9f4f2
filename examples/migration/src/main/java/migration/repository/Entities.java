package migration.repository;

import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.List;
import org.springframework.core.ResolvableType;

/** What both base repositories need. */
final class Entities {
    private Entities() {}

    /** The first type argument that the repository's class gives its base class. */
    @SuppressWarnings("unchecked")
    static <E> Class<E> classOf(Object repository, Class<?> base) {
        return (Class<E>) ResolvableType.forClass(base, repository.getClass())
                .getGeneric(0)
                .toClass();
    }

    static <E> List<E> all(EntityManager entities, Class<E> type) {
        CriteriaQuery<E> query = entities.getCriteriaBuilder().createQuery(type);
        return entities.createQuery(query.select(query.from(type))).getResultList();
    }
}
