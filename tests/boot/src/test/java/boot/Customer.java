package boot;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;

@Entity
class Customer {
    @Id
    @GeneratedValue
    Long id;

    @Column
    String name;

    @ElementCollection
    List<String> tags = new ArrayList<>();

    Customer() {}

    Customer(String name, String... tags) {
        this.name = name;
        this.tags.addAll(List.of(tags));
    }

    List<String> tags() {
        return tags;
    }
}
