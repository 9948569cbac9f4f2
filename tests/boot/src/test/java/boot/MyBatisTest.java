package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import javax.sql.DataSource;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.session.SqlSessionFactory;
import org.junit.jupiter.api.Test;
import org.mybatis.spring.SqlSessionFactoryBean;
import org.mybatis.spring.mapper.MapperFactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.annotation.Transactional;

@JdbcSlice
@Transactional(propagation = NOT_SUPPORTED)
@Import({Journal.class, MyBatisTest.Mappers.class, MyBatisTest.Checkout.class})
class MyBatisTest {
    @Autowired
    Journal journal;

    public interface Entries {
        @Insert("insert into entry values (#{text})")
        void insert(String text);

        @Transactional
        default void insertAndFail() {
            insertForGood("kept");
            insert("lost");
            throw new IllegalStateException();
        }

        @Transactional(propagation = REQUIRES_NEW)
        default void insertForGood(String text) {
            insert(text);
        }
    }

    static class Mappers {
        @Bean
        SqlSessionFactoryBean sessions(DataSource source) {
            SqlSessionFactoryBean factory = new SqlSessionFactoryBean();
            factory.setDataSource(source);
            return factory;
        }

        @Bean
        MapperFactoryBean<Entries> entries(SqlSessionFactory sessions) {
            MapperFactoryBean<Entries> factory = new MapperFactoryBean<>(Entries.class);
            factory.setSqlSessionFactory(sessions);
            return factory;
        }
    }

    static class Checkout {
        @Autowired
        Entries entries;

        public void run() {
            place();
        }

        @Transactional
        private void place() {
            audit();
            entries.insert("order");
            throw new IllegalStateException();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void audit() {
            entries.insert("audit");
        }
    }

    @Test
    void mappers_join_the_transactions_of_private_methods(@Autowired Checkout checkout) {
        assertThatThrownBy(checkout::run).isInstanceOf(IllegalStateException.class);
        assertThat(journal.drain()).containsExactly("audit");
    }

    @Test
    void a_mappers_default_methods_can_call_each_other(@Autowired Entries entries) {
        assertThatThrownBy(entries::insertAndFail).isInstanceOf(IllegalStateException.class);
        assertThat(journal.drain()).containsExactly("kept");
    }
}
