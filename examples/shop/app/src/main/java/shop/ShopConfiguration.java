package shop;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.zaxxer.hikari.HikariDataSource;
import io.github.txweave.EnableTxWeave;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

@Configuration(proxyBeanMethods = false)
@ComponentScan
@EnableWebMvc
@EnableTxWeave
class ShopConfiguration implements WebMvcConfigurer {
    @Bean
    HikariDataSource pool(Environment environment) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(environment.getProperty("shop.jdbc.url", "jdbc:h2:mem:shop;LOCK_TIMEOUT=10000"));
        // In a war, the JDK does not find drivers by itself.
        pool.setDriverClassName(
                pool.getJdbcUrl().startsWith("jdbc:postgresql:") ? "org.postgresql.Driver" : "org.h2.Driver");
        new ResourceDatabasePopulator(new ClassPathResource("schema.sql")).execute(pool);
        return pool;
    }

    /** A transaction takes its connection at its first statement, and not when it begins. */
    @Bean
    @Primary
    DataSource dataSource(HikariDataSource pool) {
        return new LazyConnectionDataSourceProxy(pool);
    }

    @Bean
    DataSourceTransactionManager transactionManager(DataSource dataSource) {
        return new DataSourceTransactionManager(dataSource);
    }

    @Bean
    JdbcTemplate jdbcTemplate(DataSource dataSource) {
        return new JdbcTemplate(dataSource);
    }

    /** JSON by fields, since no class has a public getter. */
    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
        JsonMapper json = JsonMapper.builder()
                .changeDefaultVisibility(checker -> checker.withFieldVisibility(JsonAutoDetect.Visibility.NON_PRIVATE))
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .build();
        converters.withJsonConverter(new JacksonJsonHttpMessageConverter(json));
    }
}
