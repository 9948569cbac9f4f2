package io.github.txweave.internal.processor;

import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.files.Staging;
import io.github.txweave.internal.weave.Weaver;
import io.github.txweave.internal.weave.WovenFormat;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Notes the classes that javac writes, and weaves them when it has written the last. */
final class WeavingListener implements TaskListener {
    private final ProcessingEnvironment javac;
    private final NamePatterns patterns;

    /** By internal name. It has the classes that are not to be woven too, since the others' weaving depends on them. */
    private final Map<String, Generated> generated = new LinkedHashMap<>();

    WeavingListener(ProcessingEnvironment javac, NamePatterns patterns) {
        this.javac = javac;
        this.patterns = patterns;
    }

    @Override
    public void finished(TaskEvent event) {
        TypeElement type = event.getTypeElement();
        if (event.getKind() == TaskEvent.Kind.GENERATE && type != null) {
            String name = javac.getElementUtils().getBinaryName(type).toString().replace('.', '/');
            if (!name.endsWith("module-info")) {
                generated.put(
                        name,
                        new Generated(moduleOf(type), event.getSourceFile().toUri()));
            }
        } else if (event.getKind() == TaskEvent.Kind.COMPILATION) {
            try {
                weave();
            } catch (BadInputException refused) {
                report(Diagnostic.Kind.ERROR, refused.getMessage());
            }
        }
    }

    private void weave() {
        ClassIndex index = new ClassIndex(this::find);
        Weaver weaver = new Weaver(index, warning -> report(Diagnostic.Kind.WARNING, warning));
        Map<Path, ClassSummary> classes = new LinkedHashMap<>();
        generated.forEach((name, origin) -> {
            Path file = outputFile(name, origin);
            // javac announces a class even when errors keep it from writing one.
            if (Files.exists(file)) {
                ClassSummary type = ClassFiles.summarize(read(file), file);
                index.define(type);
                if (isToBeWoven(name)) {
                    classes.put(file, type);
                }
            }
        });
        classes.values().forEach(type -> weaver.survey(type, this::isToBeWoven));
        boolean woven = false;
        try (Staging staging = new Staging()) {
            for (Map.Entry<Path, ClassSummary> entry : classes.entrySet()) {
                Path file = entry.getKey();
                Weaver.Plan plan = weaver.plan(entry.getValue());
                if (plan.changes()) {
                    staging.add(file, file, out -> out.write(plan.apply(read(file), file)));
                    woven = true;
                }
            }
            staging.commit();
        }
        if (woven && index.find(WovenFormat.RUNTIME) == null) {
            report(
                    Diagnostic.Kind.WARNING,
                    "Woven classes call txweave-spring, which is not on the compile class path. "
                            + WovenFormat.ADD_RUNTIME);
        }
    }

    private boolean isToBeWoven(String name) {
        return generated.containsKey(name) && patterns.selects(name) && !name.endsWith("package-info");
    }

    private Path outputFile(String name, Generated origin) {
        try {
            Path file = Path.of(output(name, origin.module()).toUri());
            // With no -d javac writes beside the source, and answers here with a file that ignores the package.
            boolean besideSource =
                    file.equals(Path.of(output("other/" + name, origin.module()).toUri()));
            return besideSource ? Path.of(origin.source()).resolveSibling(file.getFileName()) : file;
        } catch (IOException | IllegalArgumentException | FileSystemNotFoundException failure) {
            throw new BadInputException(
                    Names.ofClass(name),
                    "was not written to a file that txweave-processor can find (" + failure + ")",
                    "Have javac write to a folder, or weave with txweave-cli or txweave-agent",
                    failure);
        }
    }

    private FileObject output(String name, String module) throws IOException {
        try {
            return resource(StandardLocation.CLASS_OUTPUT, module, name);
        } catch (FilerException singleModule) {
            // The output has a folder for each module only when several are compiled together.
            return resource(StandardLocation.CLASS_OUTPUT, "", name);
        }
    }

    private byte @Nullable [] find(String name) {
        byte[] found = tryRead(StandardLocation.CLASS_OUTPUT, "", name);
        if (found == null) {
            found = tryRead(StandardLocation.CLASS_PATH, "", name);
        }
        TypeElement inModule = found == null
                ? javac.getElementUtils().getTypeElement(Names.ofClass(name).replace('$', '.'))
                : null;
        return inModule == null ? found : tryRead(StandardLocation.MODULE_PATH, moduleOf(inModule), name);
    }

    private byte @Nullable [] tryRead(StandardLocation location, String module, String name) {
        try (InputStream in = resource(location, module, name).openInputStream()) {
            return in.readAllBytes();
        } catch (IOException | IllegalArgumentException notThere) {
            return null;
        }
    }

    private FileObject resource(StandardLocation location, String module, String name) throws IOException {
        int slash = name.lastIndexOf('/');
        String inPackage = slash < 0 ? "" : Names.ofClass(name.substring(0, slash));
        return javac.getFiler()
                .getResource(
                        location,
                        module.isEmpty() ? inPackage : module + "/" + inPackage,
                        name.substring(slash + 1) + ".class");
    }

    private String moduleOf(TypeElement type) {
        ModuleElement module = javac.getElementUtils().getModuleOf(type);
        return module == null ? "" : module.getQualifiedName().toString();
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw BadInputException.unreadable(file, failure);
        }
    }

    private void report(Diagnostic.Kind kind, @Nullable String message) {
        javac.getMessager().printMessage(kind, "txweave: " + message);
    }

    /** {@code module} is empty for the unnamed one. */
    private record Generated(String module, URI source) {}
}
