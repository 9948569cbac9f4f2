package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Platform;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Propagation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;

/** What code does to the database, and what it throws. */
public final class Effects {
    private static final Pattern DATA_API = Pattern.compile(
            "(java/sql/\\w*Statement|(jakarta|javax)/persistence/\\w*(EntityManager|Query)|org/hibernate/.*(Session|Query)|org/jooq/.*|org/apache/ibatis/.*Session|org/mybatis/.*|org/springframework/(jdbc|orm|data|r2dbc)/.*(Template|Operations|Spec|Insert|Repository))");
    private static final Pattern DATA_API_WRITE = Pattern.compile(
            "(?i)(update|batchUpdate|execute(Large)?(Update|Batch)?|executeAndReturnKey|persist|merge|remove|(save|delete|insert|upsert).*)");
    private static final Pattern REPOSITORY = Pattern.compile(".*(Repository|Repo|Dao|DAO|Mapper)");
    private static final Pattern REPOSITORY_WRITE =
            Pattern.compile("(save|delete|insert|update|upsert|remove|persist|merge|create|store|add)([A-Z].*)?");
    private static final int MAX_DEPTH = 6;

    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;
    private final Platform platform;

    Effects(Program program, CallGraph calls, Attributes attributes, Platform platform) {
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
        this.platform = platform;
    }

    /** Whether the call is known to write within its caller's transaction. */
    public boolean writes(Call call) {
        return reaches(call, this::isWrite, new HashSet<>(), MAX_DEPTH);
    }

    /** False only when all that the method calls is known, and none of it can reach a database. */
    public boolean mayUseData(Member member) {
        return !member.hasCode()
                || calls.body(member).calls().stream()
                        .anyMatch(call -> reaches(call, this::mayLeadToData, new HashSet<>(), MAX_DEPTH));
    }

    /** Whether the call's known code makes an exception of the type, or has parts that are not known. */
    public boolean mayThrow(Call call, String type) {
        return calls.targets(call).stream().noneMatch(Member::hasCode)
                || reaches(
                        call,
                        each -> each.name().equals("<init>")
                                && program.lineage(each.owner()).contains(type),
                        new HashSet<>(),
                        MAX_DEPTH);
    }

    public boolean isChecked(String exception) {
        Set<String> lineage = program.lineage(exception);
        return lineage.contains("java/lang/Throwable")
                && !lineage.contains("java/lang/RuntimeException")
                && !lineage.contains("java/lang/Error");
    }

    public boolean rollsBack(Attribute attribute, String exception) {
        Boolean rule = attribute.ruleFor(program.lineage(exception));
        return rule != null ? rule : platform.rollbackOnAll() || !isChecked(exception);
    }

    /** The checked exceptions in the throws clause of what the call names. */
    public List<String> declaredBy(Call call) {
        Member callee = program.resolve(call.owner(), call.name(), call.descriptor());
        return callee == null || call.lambda() != null ? List.of() : declaredBy(callee);
    }

    public List<String> declaredBy(Member member) {
        return program.node(member).exceptions.stream().filter(this::isChecked).toList();
    }

    /** Whether it is a write of a Spring Data repository, whose own transaction joins the caller's. */
    public boolean isSpringDataWrite(Call call) {
        return call.name().matches("(save|delete).*")
                && program.lineage(call.owner()).stream()
                        .anyMatch(type -> type.matches("org/springframework/data/.*Repository"));
    }

    private boolean reaches(Call call, Predicate<Call> wanted, Set<Member> seen, int depth) {
        if (wanted.test(call)) {
            return true;
        }
        for (Member target : depth == 0 ? List.<Member>of() : calls.targets(call)) {
            if (target.hasCode()
                    && program.isOwn(target.owner())
                    && seen.add(target)
                    && !leavesTransaction(call, target)
                    && calls.body(target).calls().stream().anyMatch(next -> reaches(next, wanted, seen, depth - 1))) {
                return true;
            }
        }
        return false;
    }

    private boolean leavesTransaction(Call call, Member target) {
        Attribute attribute = attributes.of(target);
        return attribute != null
                && (!call.isOnThis() || program.isWoven(target))
                && (attribute.propagation() == Propagation.REQUIRES_NEW
                        || attribute.propagation().forbidsTransaction());
    }

    private boolean isWrite(Call call) {
        if (DATA_API_WRITE.matcher(call.name()).matches()
                && DATA_API.matcher(call.owner()).matches()) {
            return true;
        }
        if (call.opcode() != Opcodes.INVOKEINTERFACE || PlainPackages.contain(call.owner())) {
            return false;
        }
        List<Member> targets = calls.targets(call);
        boolean generated = targets.stream().noneMatch(Member::hasCode);
        return isSpringDataWrite(call)
                || (generated
                        && REPOSITORY.matcher(call.owner()).matches()
                        && REPOSITORY_WRITE.matcher(call.name()).matches()
                        && !isMapStruct(call))
                || targets.stream()
                        .flatMap(target -> target.method().annotations().stream())
                        .anyMatch(name -> name.matches(".*/(Modifying|ibatis/annotations/(Insert|Update|Delete))"));
    }

    /** A MapStruct mapper is named like a MyBatis one, and its update methods only copy fields. */
    private boolean isMapStruct(Call call) {
        ClassSummary type = program.find(call.owner());
        List<AnnotationNode> annotations = type == null ? null : program.node(type).invisibleAnnotations;
        return annotations != null && annotations.stream().anyMatch(each -> each.desc.equals("Lorg/mapstruct/Mapper;"));
    }

    private boolean mayLeadToData(Call call) {
        if (PlainPackages.contain(call.owner())) {
            return call.owner()
                    .matches(
                            "(java/sql|.*/persistence|org/hibernate|org/springframework/(jdbc|orm|transaction))/.*|java/lang/Runnable|java/util/(function/.*|concurrent/Callable)");
        }
        List<Member> targets = calls.targets(call);
        return targets.stream().noneMatch(target -> target.hasCode() && program.isOwn(target.owner()));
    }
}
