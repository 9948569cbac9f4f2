package io.github.txweave.internal.classes;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** Input that txweave cannot work with. The message is complete: front ends print it without a stack trace. */
public final class BadInputException extends RuntimeException {
    public BadInputException(Object where, String problem, String remedy) {
        this(where, problem, remedy, null);
    }

    public BadInputException(Object where, String problem, String remedy, @Nullable Throwable cause) {
        super(where + ": " + problem + ". " + remedy + ".", cause);
    }

    public static BadInputException unreadable(Object where, IOException cause) {
        return new BadInputException(
                where, "cannot be read (" + reason(cause) + ")", "Check that it is whole and readable", cause);
    }

    public static BadInputException unwritable(Object where, IOException cause) {
        return new BadInputException(
                where,
                "cannot be written (" + reason(cause) + ")",
                "Check the folder's permissions and free space",
                cause);
    }

    /** File system exceptions often have only a path for a message, and the reason in their type. */
    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return reason != null ? reason : failure.getClass().getSimpleName();
    }
}
