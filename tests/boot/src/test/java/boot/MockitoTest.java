package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;
import org.springframework.test.util.AopTestUtils;
import org.springframework.transaction.annotation.Transactional;

class MockitoTest {
    @Nested
    @JdbcSlice
    @Transactional(propagation = NOT_SUPPORTED)
    @Import({Journal.class, Orders.class})
    class Spied {
        @MockitoSpyBean
        Orders orders;

        @Autowired
        Journal journal;

        @Test
        void a_spy_is_transactional_and_sees_each_call_once() {
            assertThatThrownBy(orders::place).isInstanceOf(IllegalStateException.class);
            assertThat(journal.drain()).containsExactly("audit");
            Mockito.verify(orders).place();
            Mockito.verify(orders).audit();
            Mockito.verifyNoMoreInteractions(AopTestUtils.<Orders>getUltimateTargetObject(orders));
        }

        @Test
        @Tag("as-today")
        void a_stubbed_self_call_does_nothing() {
            Mockito.doNothing().when(orders).audit();
            assertThatThrownBy(orders::place).isInstanceOf(IllegalStateException.class);
            assertThat(journal.drain()).isEmpty();
        }
    }

    @Nested
    @JdbcSlice
    @Import({Journal.class, Orders.class})
    class Mocked {
        @MockitoBean
        Orders orders;

        @Autowired
        Journal journal;

        @Test
        @Tag("as-today")
        void a_mock_runs_nothing() {
            orders.place();
            Mockito.verify(orders).place();
            assertThat(journal.drain()).isEmpty();
        }
    }
}
