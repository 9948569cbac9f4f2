package io.github.txweave.internal.maven;

import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Lists the calls that would behave differently once woven. Run it on classes that are compiled and not woven. */
@Mojo(name = "impact", requiresDependencyResolution = ResolutionScope.COMPILE, threadSafe = true)
public final class ImpactMojo extends AbstractInspectionMojo {
    @Override
    void inspect(Inspection inspection) {
        new TextReport(false).ofImpact(Impact.of(inspection.analysis())).lines().forEach(getLog()::info);
    }
}
