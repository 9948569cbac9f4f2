package io.github.txweave.internal.gradle;

import java.io.File;
import org.gradle.api.Action;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileCopyDetails;

/** Keeps a compiler's own files out of a jar that has their woven copies. Kotlin's plugin adds its folder directly. */
final class DropUnwoven implements Action<FileCopyDetails> {
    private final FileCollection compiled;

    DropUnwoven(FileCollection compiled) {
        this.compiled = compiled;
    }

    @Override
    public void execute(FileCopyDetails entry) {
        for (File folder : compiled) {
            File unwoven = new File(folder, entry.getPath());
            // In this order, since asking an entry of another archive for its file unpacks it.
            if (unwoven.isFile() && unwoven.equals(entry.getFile())) {
                entry.exclude();
            }
        }
    }
}
