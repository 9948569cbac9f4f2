package kotlintests

import io.github.txweave.InterceptSelfCalls
import io.github.txweave.internal.check.Level
import io.github.txweave.internal.program.Progress
import io.github.txweave.internal.report.Inspection
import io.r2dbc.spi.ConnectionFactories
import java.nio.file.Path
import java.util.UUID
import java.util.function.Supplier
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.cache.annotation.Cacheable
import org.springframework.cache.annotation.EnableCaching
import org.springframework.cache.concurrent.ConcurrentMapCacheManager
import org.springframework.context.annotation.Bean
import org.springframework.r2dbc.connection.R2dbcTransactionManager
import org.springframework.r2dbc.core.DatabaseClient
import org.springframework.r2dbc.core.await
import org.springframework.transaction.TransactionExecution
import org.springframework.transaction.TransactionExecutionListener
import org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED
import org.springframework.transaction.annotation.Propagation.REQUIRES_NEW
import org.springframework.transaction.annotation.Transactional
import scenarios.support.Database
import scenarios.support.Failure
import scenarios.support.Scenario

annotation class AllOpen

class FinalOrders(private val db: Database) {
    @Transactional
    fun place() {
        audit()
        db.writeAndFail("order")
    }

    @Transactional(propagation = REQUIRES_NEW)
    private fun audit(text: String = "audit") = db.write(text)

    @JvmOverloads
    @Transactional(propagation = REQUIRES_NEW)
    fun save(text: String = "default", times: Int = 1) = repeat(times) { db.write(text) }
}

@AllOpen
class OpenOrders(private val db: Database) {
    @JvmOverloads
    @Transactional(propagation = REQUIRES_NEW)
    fun save(text: String = "default", times: Int = 1) = repeat(times) { db.write(text) }
}

interface Audits {
    @Transactional(propagation = REQUIRES_NEW)
    fun audit(db: Database) = db.write("audit")
}

class Auditor : Audits

@AllOpen
@Transactional(propagation = REQUIRES_NEW)
class Suspending(private val client: DatabaseClient) {
    suspend fun save(text: String) {
        client.sql("insert into entry values ('$text')").await()
        delay(1)
        if (isRefused(text)) throw Failure()
    }

    @Transactional(propagation = NOT_SUPPORTED)
    suspend fun saveBySelfCall() = save("self")

    fun isRefused(text: String) = text == "lost"
}

@InterceptSelfCalls
class Prices(private val db: Database) {
    fun twice() = listOf(price("a"), price("a"))

    @Cacheable("prices")
    private fun price(name: String) = name.also(db::write)
}

@EnableCaching
open class Caches {
    @Bean
    open fun cacheManager() = ConcurrentMapCacheManager()
}

class KotlinTest : Scenario() {
    @Test
    fun `a final class has its cache on a private function`() {
        assertThat(bean(Prices::class.java, Caches::class.java).twice()).containsExactly("a", "a")
        db.shows(0, "a")
    }

    @Test
    fun `the checker reports the self-called suspend function and no other method`() {
        Inspection.open(listOf(Path.of("target/test-classes")), listOf(), "7", Progress.NONE) {}.use { inspection ->
            assertThat(inspection.check(null, false).atLeast(Level.WARNING).map { it.rule().id() })
                .containsExactly("unsupported-method", "runtime-not-enabled") // The configuration is in another module.
        }
    }

    @Test
    fun `a final class with a private function and a default argument`() {
        fails(bean(FinalOrders::class.java)::place)
        db.shows(2, "audit")
    }

    @Test
    fun `default arguments and generated overloads add no boundary`() {
        val context = start(FinalOrders::class.java, OpenOrders::class.java)
        context.getBean(FinalOrders::class.java).save()
        context.getBean(OpenOrders::class.java).save()
        for (type in listOf(FinalOrders::class.java, OpenOrders::class.java)) {
            type.getMethod("save", String::class.java).invoke(context.getBean(type), "overload")
        }
        db.shows(4, "default", "default", "overload", "overload")
    }

    @Test
    fun `a function with a body in an interface gets one boundary`() {
        start(Auditor::class.java).getBean(Audits::class.java).audit(db)
        bean(Auditor::class.java, ClassProxies::class.java).audit(db)
        db.shows(2, "audit", "audit")
    }

    @Test
    fun `a suspend function keeps its one transaction through the proxy`() {
        val connections = ConnectionFactories.get("r2dbc:h2:mem:///${UUID.randomUUID()}?options=DB_CLOSE_DELAY=-1")
        val client = DatabaseClient.create(connections)
        client.sql("create table entry(text varchar(200))").then().block()
        var begun = 0
        val manager = R2dbcTransactionManager(connections)
        manager.addListener(object : TransactionExecutionListener {
            override fun beforeBegin(transaction: TransactionExecution) {
                begun++
            }
        })
        val bean = startBare {
            set(it, "txweave.proxies", "false")
            it.register(Transactions::class.java, Suspending::class.java)
            it.registerBean(R2dbcTransactionManager::class.java, Supplier { manager })
            it.registerBean(DatabaseClient::class.java, Supplier { client })
        }.getBean(Suspending::class.java)

        runBlocking { bean.save("kept") }
        fails { runBlocking { bean.save("lost") } }

        assertThat(client.sql("select text from entry").fetch().all().map { it["text"]!! }.collectList().block())
            .containsExactly("kept")
        assertThat(begun).isEqualTo(2)
    }
}
