package shop;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** Runs the web application on embedded Tomcat, on the loopback address. */
class Server {
    private final Tomcat tomcat = new Tomcat();
    private final StandardContext application;

    /** Port 0 picks a free one. */
    Server(Path webapp, Path work, int port) throws LifecycleException {
        tomcat.setBaseDir(work.toAbsolutePath().toString());
        tomcat.setPort(port);
        tomcat.getConnector()
                .setProperty("address", InetAddress.getLoopbackAddress().getHostAddress());
        tomcat.getConnector().setThrowOnFailure(true);
        tomcat.setAddDefaultWebXmlToWebapp(false);
        application =
                (StandardContext) tomcat.addWebapp("", webapp.toAbsolutePath().toString());
        application.setFailCtxIfServletStartFails(true);
        ((StandardJarScanner) application.getJarScanner()).setScanClassPath(false);
        tomcat.start();
        if (!application.getState().isAvailable()) {
            stop();
            throw new IllegalStateException("The shop did not start: see the log above");
        }
    }

    /** Takes the folder with {@code WEB-INF/web.xml}, and one for Tomcat's own files. */
    public static void main(String[] arguments) throws LifecycleException {
        int port = Integer.parseInt(System.getenv().getOrDefault("SHOP_PORT", "8080"));
        Server server = new Server(Path.of(arguments[0]), Path.of(arguments[1]), port);
        System.out.println("The shop is at " + server.address().resolve("/products"));
        server.tomcat.getServer().await();
    }

    URI address() {
        return URI.create("http://localhost:" + tomcat.getConnector().getLocalPort());
    }

    StandardContext application() {
        return application;
    }

    final void stop() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }
}
