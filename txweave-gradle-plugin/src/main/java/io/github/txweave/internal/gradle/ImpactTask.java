package io.github.txweave.internal.gradle;

import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import org.gradle.work.DisableCachingByDefault;

/** Lists the calls that behave differently once woven. */
@DisableCachingByDefault(because = "What it prints is its result")
public abstract class ImpactTask extends InspectionTask {
    @Override
    void inspect(Inspection inspection) {
        getLogger().lifecycle(inspection.scope());
        getLogger()
                .quiet(new TextReport(false)
                        .ofImpact(Impact.of(inspection.analysis()))
                        .stripTrailing());
    }
}
