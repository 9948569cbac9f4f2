package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.TransactionAnnotations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** What the application's XML files say about transactions. */
public final class XmlTransactions {
    private static final String SCHEMAS = "http://www.springframework.org/schema/";
    private static final String TX = SCHEMAS + "tx";
    private static final String AOP = SCHEMAS + "aop";
    private static final Pattern OF_INTEREST = Pattern.compile(Pattern.quote(SCHEMAS) + "(tx|aop|cache|task|security)");

    private final Consumer<String> warnings;
    private final Map<String, Map<String, Attribute>> adviceById = new HashMap<>();
    private final Map<String, String> pointcutsById = new HashMap<>();
    private final List<Advisor> advisors = new ArrayList<>();
    private final Map<Advisor, Predicate<Member>> pointcuts = new HashMap<>();
    private final Set<String> inAspectMode = new HashSet<>();
    private final NamesInText names = new NamesInText();
    private boolean annotationDriven;
    private boolean proxiesClasses;
    private String defaultManager = "";

    public XmlTransactions(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Takes any XML file, and parses those that name a schema for some kind of advice. */
    public void read(String where, byte[] content) {
        // Without the zero bytes, UTF-16 reads as well as any other encoding.
        String text = new String(content, StandardCharsets.ISO_8859_1).replace("\0", "");
        names.read(text);
        if (!OF_INTEREST.matcher(text).find()) {
            return;
        }
        try {
            Document document = parser().parse(new ByteArrayInputStream(content));
            take(where, document.getDocumentElement());
        } catch (SAXException | IOException | ParserConfigurationException failure) {
            warnings.accept(where + " cannot be read as XML (" + failure.getMessage()
                    + "), so the transactions that it declares are not seen. Correct the file.");
        }
    }

    /** Whether there is a {@code tx:annotation-driven}, which advises public methods only. */
    public boolean isAnnotationDriven() {
        return annotationDriven;
    }

    /** Of all the XML files, whatever they are for. */
    public NamesInText names() {
        return names;
    }

    public boolean hasAdvice() {
        return !adviceById.isEmpty();
    }

    boolean proxiesClasses() {
        return proxiesClasses;
    }

    /** The schemas, such as {@code tx} and {@code cache}, whose annotations AspectJ applies. */
    Set<String> inAspectMode() {
        return inAspectMode;
    }

    String defaultManager() {
        return defaultManager;
    }

    /** As Spring chooses: by the method's very name, or else by the longest pattern. */
    @Nullable
    Attribute adviceFor(Program program, Member member) {
        for (Advisor advisor : advisors) {
            Map<String, Attribute> methods = adviceById.get(advisor.adviceId());
            if (methods != null
                    && member.method().isVirtual()
                    && pointcuts
                            .computeIfAbsent(advisor, key -> parse(program, key))
                            .test(member)) {
                String best = methods.containsKey(member.name())
                        ? member.name()
                        : methods.keySet().stream()
                                .filter(pattern -> member.name()
                                        .matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q")))
                                .max(Comparator.comparing(String::length))
                                .orElse(null);
                if (best != null) {
                    return methods.get(best);
                }
            }
        }
        return null;
    }

    private Predicate<Member> parse(Program program, Advisor advisor) {
        try {
            return Pointcut.parse(
                    program,
                    name -> Aspects.namedPointcut(program, null, name),
                    pointcutsById.getOrDefault(advisor.pointcut(), advisor.pointcut()));
        } catch (IllegalArgumentException unknown) {
            warnings.accept(
                    advisor.file() + " has a pointcut with '" + unknown.getMessage()
                            + "', which the checker does not understand. Calls under that advice are taken to have no transaction, so check those findings yourself.");
            return member -> false;
        }
    }

    private void take(String where, Element root) {
        for (Element driven : elements(root, TX, "annotation-driven")) {
            annotationDriven = true;
            defaultManager = driven.getAttribute("transaction-manager");
        }
        elements(root, "*", "*").stream()
                .filter(element -> element.getAttribute("mode").equals("aspectj"))
                .forEach(element -> inAspectMode.add(
                        String.valueOf(element.getNamespaceURI()).replace(SCHEMAS, "")));
        proxiesClasses |= Stream.concat(elements(root, TX, "*").stream(), elements(root, AOP, "*").stream())
                .anyMatch(element -> element.getAttribute("proxy-target-class").equals("true"));
        for (Element advice : elements(root, TX, "advice")) {
            Map<String, Attribute> methods = new LinkedHashMap<>();
            elements(advice, TX, "method")
                    .forEach(method -> methods.put(method.getAttribute("name"), attribute(where, advice, method)));
            adviceById.put(advice.getAttribute("id"), methods);
        }
        elements(root, AOP, "pointcut")
                .forEach(each -> pointcutsById.put(each.getAttribute("id"), each.getAttribute("expression")));
        elements(root, AOP, "advisor")
                .forEach(each -> advisors.add(new Advisor(
                        where,
                        each.getAttribute("advice-ref"),
                        each.getAttribute("pointcut") + each.getAttribute("pointcut-ref"))));
    }

    private static Attribute attribute(String where, Element advice, Element method) {
        SortedMap<String, Object> values = new TreeMap<>(Map.of(
                "transactionManager", advice.getAttribute("transaction-manager"),
                "propagation", method.getAttribute("propagation"),
                "isolation", method.getAttribute("isolation"),
                "readOnly", method.getAttribute("read-only").equals("true"),
                "rollbackForClassName", names(method.getAttribute("rollback-for")),
                "noRollbackForClassName", names(method.getAttribute("no-rollback-for"))));
        values.values().removeAll(List.of("", List.of(), false, "REQUIRED", "DEFAULT"));
        return new Attribute(
                TransactionAnnotations.SPRING,
                values,
                "the tx:advice in " + where.replaceFirst(".*[/\\\\]", ""),
                false);
    }

    private static List<String> names(String list) {
        return Stream.of(list.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static List<Element> elements(Element parent, String namespace, String name) {
        NodeList found = parent.getElementsByTagNameNS(namespace, name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    /** It reads nothing but the bytes that it is given. */
    private static DocumentBuilder parser() throws ParserConfigurationException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        DocumentBuilder parser = factory.newDocumentBuilder();
        parser.setErrorHandler(new DefaultHandler());
        return parser;
    }

    /** {@code pointcut} is an expression, or the id of one. */
    private record Advisor(String file, String adviceId, String pointcut) {}
}
