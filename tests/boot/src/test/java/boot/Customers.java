package boot;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.transaction.annotation.Transactional;

interface Customers extends JpaRepository<Customer, Long> {
    @Transactional(propagation = REQUIRES_NEW)
    default Customer register(String name) {
        return save(new Customer(name));
    }
}
