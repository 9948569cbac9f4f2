package io.github.txweave.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.check.Rule;
import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.files.Staging;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings that a project has accepted for now: a sorted text file with a rule id and a member on each line. */
final class Baseline {
    private static final String HEADER = "# txweave baseline, format ";
    private static final int FORMAT = 1;

    /** A member has a # too, but never after a space. */
    private static final Pattern ENTRY = Pattern.compile("(.*?)([\\s\\u00A0]+#.*)?");

    private final List<Entry> entries = new ArrayList<>();
    private final List<String> closingComments = new ArrayList<>();

    private Baseline() {}

    static Baseline empty() {
        return new Baseline();
    }

    static Baseline read(Path file) {
        Baseline baseline = new Baseline();
        List<String> lines = decode(file).lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher parts = ENTRY.matcher(line);
            String key = (parts.matches() && !line.startsWith("#") ? parts.group(1) : line)
                    .replaceAll("[\\s\\u00A0]+", " ")
                    .strip();
            if (key.startsWith(HEADER)) {
                if (!key.equals(HEADER + FORMAT)) {
                    throw new BadInputException(
                            file, "is in format " + key.substring(HEADER.length()), "Upgrade txweave");
                }
            } else if (key.isEmpty() || key.startsWith("#")) {
                baseline.closingComments.add(line);
            } else if (Arrays.stream(Rule.values()).anyMatch(rule -> key.startsWith(rule.id() + " "))) {
                baseline.entries.add(new Entry(
                        Normalizer.normalize(key, Normalizer.Form.NFC),
                        List.copyOf(baseline.closingComments),
                        Objects.toString(parts.group(2), "")));
                baseline.closingComments.clear();
            } else {
                throw new BadInputException(
                        file + ":" + (i + 1),
                        "does not start with a rule id and a member",
                        "Correct the line, or delete the file and write it again");
            }
        }
        return baseline;
    }

    Set<String> keys() {
        return entries.stream().map(Entry::key).collect(Collectors.toSet());
    }

    /** 0.1.0 reported a catch clause once for each transaction around it, and named that after an arrow. */
    static String current(String key) {
        return key.startsWith(Rule.DOOMED_TRANSACTION.id()) ? key.replaceFirst(" -> .*", "") : key;
    }

    /**
     * Writes the errors and warnings, with the comments that this baseline has for them. The lines above an entry that
     * goes may be a heading, so they pass to the next one.
     *
     * @param isForeign whether a key is of another module, and has to stay
     */
    void write(Path file, List<Finding> findings, Predicate<String> isForeign) {
        SortedMap<String, Entry> written = new TreeMap<>();
        Map<String, String> renamed = new HashMap<>();
        for (Finding finding : findings) {
            if (finding.level() != Level.NOTE) {
                written.put(finding.key(), new Entry(finding.key(), List.of(), ""));
                finding.keys().forEach(key -> renamed.put(key, finding.key()));
            }
        }
        List<String> above = new ArrayList<>();
        for (Entry entry : entries) {
            above.addAll(entry.above());
            String key = renamed.getOrDefault(current(entry.key()), isForeign.test(entry.key()) ? entry.key() : null);
            if (key != null) {
                written.merge(key, new Entry(key, List.copyOf(above), entry.trailing()), Entry::plus);
                above.clear();
            }
        }
        Stream<String> lines = written.values().stream()
                .flatMap(entry -> Stream.concat(entry.above().stream(), Stream.of(entry.key() + entry.trailing())));
        Staging.write(
                file,
                Stream.of(Stream.of(HEADER + FORMAT), lines, above.stream(), closingComments.stream())
                        .flatMap(part -> part)
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    /** UTF-8, or what a byte-order mark says: Windows editors and PowerShell write both. */
    private static String decode(Path file) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
            boolean utf16 = bytes.remaining() >= 2 && (bytes.getChar(0) == 0xFEFF || bytes.getChar(0) == 0xFFFE);
            return (utf16 ? StandardCharsets.UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(bytes)
                    .toString()
                    .replace("\uFEFF", "");
        } catch (CharacterCodingException other) {
            throw new BadInputException(file, "is not UTF-8 text", "Save it as UTF-8", other);
        } catch (IOException failure) {
            throw BadInputException.unreadable(file, failure);
        }
    }

    /** A key with the comment lines above it, and the comment behind it. */
    private record Entry(String key, List<String> above, String trailing) {
        Entry plus(Entry other) {
            return new Entry(
                    key, Stream.concat(above.stream(), other.above.stream()).toList(), trailing + other.trailing);
        }
    }
}
