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
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings that a project has accepted for now: a sorted text file with a rule id and a member on each line. */
public final class Baseline {
    private static final String HEADER = "# txweave baseline, format ";
    private static final int FORMAT = 1;

    private Baseline() {}

    public static Set<String> read(Path file) {
        Set<String> keys = new HashSet<>();
        List<String> lines = decode(file).lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceAll("[\\s\\u00A0]+", " ");
            if (line.startsWith(HEADER) && !line.equals(HEADER + FORMAT)) {
                throw new BadInputException(file, "is in format " + line.substring(HEADER.length()), "Upgrade txweave");
            }
            if (!line.isBlank() && !line.startsWith("#")) {
                if (Arrays.stream(Rule.values()).noneMatch(rule -> line.startsWith(rule.id() + " "))) {
                    throw new BadInputException(
                            file + ":" + (i + 1),
                            "does not start with a rule id and a member",
                            "Correct the line, or write the baseline again");
                }
                keys.add(java.text.Normalizer.normalize(line, java.text.Normalizer.Form.NFC));
            }
        }
        return keys;
    }

    /** 0.1.0 reported a catch clause once for each transaction around it, and named that after an arrow. */
    static String current(String key) {
        return key.startsWith(Rule.DOOMED_TRANSACTION.id()) ? key.replaceFirst(" -> .*", "") : key;
    }

    /** Writes the errors and warnings, and returns how many there are. */
    public static int write(Path file, List<Finding> findings) {
        List<String> keys = findings.stream()
                .filter(finding -> finding.level() != Level.NOTE)
                .map(Finding::key)
                .distinct()
                .sorted()
                .toList();
        Staging.write(
                file,
                Stream.concat(Stream.of(HEADER + FORMAT), keys.stream()).collect(Collectors.joining("\n", "", "\n")));
        return keys.size();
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
}
