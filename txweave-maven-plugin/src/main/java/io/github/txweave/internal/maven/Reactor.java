package io.github.txweave.internal.maven;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * Holds an analysis back until the last module has reached it. A module's callers are in the modules that depend on it,
 * and those are compiled later.
 */
record Reactor(MavenSession session, MojoExecution execution) {
    /**
     * Notes that the module has come this far. For the last one, it returns each module's settings, in groups of modules
     * that depend on each other. The settings are text, since each module may have a class loader of its own.
     */
    List<Map<MavenProject, Map<String, String>>> arrive(MavenProject project, Map<String, String> settings) {
        String key = execution.getGoal() + "@" + execution.getExecutionId();
        Map<MavenProject, Map<String, String>> all = new LinkedHashMap<>();
        synchronized (session.getRequest()) {
            contextOf(project).put(key, settings);
            for (MavenProject each : session.getProjects()) {
                @SuppressWarnings("unchecked")
                Map<String, String> arrived =
                        (Map<String, String>) contextOf(each).get(key);
                if (arrived != null) {
                    all.put(each, arrived);
                } else if (willArrive(each, project)) {
                    return List.of();
                }
            }
            all.keySet().forEach(each -> contextOf(each).remove(key));
        }
        return grouped(all);
    }

    /** The executions of one of this plugin's goals that the module's build has. */
    Stream<PluginExecution> executionsIn(MavenProject project, String goal) {
        Plugin plugin = project.getPlugin(execution.getPlugin().getKey());
        return plugin == null
                ? Stream.empty()
                : plugin.getExecutions().stream()
                        .filter(each -> each.getGoals().contains(goal) && !"none".equals(each.getPhase()));
    }

    /** Only a module that is sure to is waited for, or the analysis would never run. */
    private boolean willArrive(MavenProject other, MavenProject current) {
        if (execution.getSource() == MojoExecution.Source.CLI) {
            return true;
        }
        return phasesIn(other).equals(phasesIn(current));
    }

    private List<String> phasesIn(MavenProject project) {
        return executionsIn(project, execution.getGoal())
                .filter(each -> each.getId().equals(execution.getExecutionId()))
                .map(each -> String.valueOf(each.getPhase()))
                .toList();
    }

    private Map<String, Object> contextOf(MavenProject project) {
        return session.getPluginContext(execution.getMojoDescriptor().getPluginDescriptor(), project);
    }

    private List<Map<MavenProject, Map<String, String>>> grouped(Map<MavenProject, Map<String, String>> all) {
        List<Map<MavenProject, Map<String, String>>> groups = new ArrayList<>();
        all.forEach((project, settings) -> {
            if (settings.isEmpty()) {
                return;
            }
            List<MavenProject> upstream = session.getProjectDependencyGraph().getUpstreamProjects(project, true);
            List<Map<MavenProject, Map<String, String>>> linked = groups.stream()
                    .filter(group -> !Collections.disjoint(group.keySet(), upstream))
                    .toList();
            Map<MavenProject, Map<String, String>> joined = new LinkedHashMap<>();
            linked.forEach(joined::putAll);
            joined.put(project, settings);
            groups.removeAll(linked);
            groups.add(joined);
        });
        return groups;
    }
}
