package migration.repository;

import jakarta.persistence.Entity;

@Entity
class Book extends BaseEntity<Long> {
    String title = "";

    Book() {}

    Book(String title) {
        this.title = title;
    }
}
