package io.github.txweave.internal.call;

import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.format.WovenMethod;
import io.github.txweave.internal.log.Unavailable;
import java.util.List;
import org.springframework.aop.Advisor;

/** Reports the transactions that open without the application's aspects, because there is no proxy to take them from. */
final class MissedAspects {

    private MissedAspects() {}

    static void reportAtStart(WovenMethod woven, BeanMethod callee) {
        try {
            report(
                    woven,
                    callee.advice().aspects(),
                    "it was called while its bean was being initialised, before there was a proxy",
                    "Call it later, for example on ContextRefreshedEvent");
        } catch (Unavailable reportedAtTheNextCall) {
            // The bean's creation must not fail for the sake of a warning.
        }
    }

    static void reportWithoutBean(WovenMethod woven, BeanMethod callee, Declaration declaration) {
        WovenContext context = callee.bean().context();
        MethodAdvice advice = callee.advice();
        if (context.settings().aspects() && !woven.hasReportedOn("no bean") && advice.opensOrLeaves(declaration)) {
            List<Advisor> candidates = context.advisors().candidatesIfReady(context.availability());
            if (candidates != null && woven.isFirstReportOn("no bean")) {
                report(
                        woven,
                        advice.aspectsAmong(Chains.accepting(candidates, declaration.targetClass())),
                        "it is static or an interface's overridden default method, which Spring AOP cannot advise",
                        "Move the work to an instance method of a bean");
            }
        }
    }

    private static void report(WovenMethod woven, List<Advisor> aspects, String reason, String remedy) {
        if (!aspects.isEmpty() && woven.isFirstReportOn(reason)) {
            woven.warn("gets its transaction without the aspects that match it (" + Chains.describe(aspects) + "): "
                    + reason + ". " + remedy + ", if the transaction needs them.");
        }
    }
}
