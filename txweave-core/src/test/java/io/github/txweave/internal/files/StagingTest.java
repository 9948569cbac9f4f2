package io.github.txweave.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.testing.Folders;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
    @Test
    void a_write_that_fails_halfway_names_the_file_and_changes_none(@TempDir Path folder) throws IOException {
        Path first = Files.writeString(folder.resolve("first"), "old");
        Path second = Files.writeString(folder.resolve("second"), "old");
        Map<String, ByteBuffer> before = Folders.snapshot(folder);
        try (Staging staging = new Staging()) {
            staging.add(first, first, out -> out.write('n'));
            assertThatThrownBy(() -> staging.add(second, second, out -> {
                        out.write('n');
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll(second.toString(), "No space left on device");
        }
        assertThat(Folders.snapshot(folder)).isEqualTo(before);
    }
}
