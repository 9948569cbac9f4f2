package io.github.txweave.internal.classes;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.tree.ClassNode;

/** Opens class files, and refuses those that are damaged or too new. */
public final class ClassFiles {
    /** How the message begins that Eclipse's compiler puts in place of code with errors. */
    public static final String UNRESOLVED = "Unresolved compilation problem";

    private static final int MAGIC = 0xCAFEBABE;
    private static final int JAVA_VERSION_OFFSET = 44;

    private ClassFiles() {}

    /**
     * Reads a class's declaration.
     *
     * @param where what to call the file in an error
     */
    public static ClassSummary summarize(byte[] bytes, Object where) {
        SummaryCollector collector = new SummaryCollector();
        read(bytes, where, collector, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return collector.summary();
    }

    /** Runs the visitor over the class, and returns the reader. */
    public static ClassReader read(byte[] bytes, Object where, ClassVisitor visitor, int parsingOptions) {
        if (bytes.length < 10 || ByteBuffer.wrap(bytes).getInt() != MAGIC) {
            throw new BadInputException(where, "is not a class file", "Rebuild it, or remove it");
        }
        try {
            ClassReader reader = new ClassReader(bytes);
            if (declaredLength(reader) > bytes.length) {
                throw new IndexOutOfBoundsException("The last attribute ends after the file");
            }
            reader.accept(visitor, parsingOptions);
            return reader;
        } catch (RuntimeException | StackOverflowError malformed) {
            throw refusal(bytes, where, malformed);
        }
    }

    /** Eclipse's compiler goes on after errors, and garbles an annotation in which a constant did not resolve. */
    public static boolean isGarbledByErrors(byte[] bytes) {
        if (!new String(bytes, StandardCharsets.ISO_8859_1).contains(UNRESOLVED)) {
            return false;
        }
        try {
            ClassReader reader = new ClassReader(bytes);
            return declaredLength(reader) == bytes.length && !canBeParsed(reader);
        } catch (RuntimeException damagedInAnotherWay) {
            return false;
        }
    }

    private static boolean canBeParsed(ClassReader reader) {
        try {
            reader.accept(new ClassNode(), ClassReader.SKIP_CODE);
            return true;
        } catch (RuntimeException | StackOverflowError malformed) {
            return false;
        }
    }

    private static BadInputException refusal(byte[] bytes, Object where, Throwable cause) {
        if (String.valueOf(cause.getMessage()).startsWith("Unsupported class file")) {
            int java = ByteBuffer.wrap(bytes).getChar(6) - JAVA_VERSION_OFFSET;
            return new BadInputException(
                    where,
                    "was compiled for Java " + java + ", which this txweave cannot read",
                    "Upgrade txweave, or compile with an older --release",
                    cause);
        }
        return new BadInputException(where, "is a truncated or damaged class file", "Rebuild it", cause);
    }

    /** ASM never looks at what it skips, so it would miss a file that is cut short, or trust a huge length. */
    private static long declaredLength(ClassReader reader) {
        int offset = reader.header + 6;
        offset += 2 + 2 * reader.readUnsignedShort(offset);
        for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
            int members = reader.readUnsignedShort(offset);
            offset += 2;
            for (int i = 0; i < members; i++) {
                offset = afterAttributes(reader, offset + 6);
            }
        }
        return afterAttributes(reader, offset);
    }

    private static int afterAttributes(ClassReader reader, int start) {
        int offset = start + 2;
        for (int i = reader.readUnsignedShort(start); i > 0; i--) {
            offset = Math.toIntExact(offset + 6L + Integer.toUnsignedLong(reader.readInt(offset + 2)));
        }
        return offset;
    }
}
