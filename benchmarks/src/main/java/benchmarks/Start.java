package benchmarks;

import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.util.StringUtils;

/** The process that the start benchmark times: it starts the generated services, and calls each method once. */
public final class Start {
    private Start() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Class<?>[] services = new Class<?>[Processes.SERVICES];
        for (int i = 0; i < services.length; i++) {
            services[i] = Class.forName("fixture.Service" + i);
        }
        CountingManager manager = new CountingManager();
        try (AnnotationConfigApplicationContext context =
                Mode.valueOf(arguments[0]).start(manager, services)) {
            for (Class<?> service : services) {
                service.getMethod("callAll", service)
                        .invoke(null, context.getBean(StringUtils.uncapitalize(service.getSimpleName())));
            }
        }
        manager.requireBegun((long) Processes.SERVICES * Processes.METHODS);
    }
}
