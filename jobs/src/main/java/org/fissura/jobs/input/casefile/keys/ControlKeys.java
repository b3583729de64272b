package org.fissura.jobs.input.casefile.keys;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Effects;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Gauge;
import org.fissura.core.model.PathControl;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.text.Phrases;
import org.fissura.jobs.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads {@code time.control}, and checks that the loads are a pattern. */
final class ControlKeys {
    private static final String OFF = "off";
    private static final String DISSIPATION = "dissipation";
    private static final String CRACK_VOLUME = "crack-volume";

    private ControlKeys() {}

    static PathControl read(
            Entry key, List<Gauge> gauges, Conditions conditions, Effects effects, AnalysisKeys analysis) {
        String name = key.nameOrOff();
        List<String> names = gauges.stream().map(Gauge::name).toList();
        if (name.equals(OFF)) {

            return new PathControl.ByLoads();
        }
        boolean builtIn = name.equals(DISSIPATION) || name.equals(CRACK_VOLUME);
        if (!names.contains(name) && !builtIn) {
            List<String> known = Stream.concat(Stream.of(OFF, DISSIPATION, CRACK_VOLUME), names.stream())
                    .toList();
            key.reject("it must be " + Phrases.alternatives(known)
                    + (names.isEmpty() ? ", or the name of an entry of output.gauges" : "")
                    + Spelling.suggestion(name, known));
            return new PathControl.ByLoads();
        }
        if (names.contains(name) && builtIn) {
            key.reject("a gauge has that name too, so rename the gauge");
        }
        analysis.checkControl(key);
        if (effects.fatigue() != null) {
            key.reject("the load would never fall and rise again, so it cannot go with fatigue");
        } else if (effects.heat() != null) {
            key.reject("it scales the loads, and a thermal strain would not scale with them, so it cannot go with"
                    + " temperature");
        } else if (name.equals(CRACK_VOLUME) && effects.crackPressure() == null) {
            key.reject("it needs a pressure to scale, as in model.crack-pressure = 1");
        } else {
            whyNoPattern(conditions, effects.crackPressure()).ifPresent(key::reject);
        }
        if (name.equals(CRACK_VOLUME)) {
            return new PathControl.ByCrackVolume();
        }
        return names.contains(name) ? new PathControl.ByGauge(names.indexOf(name)) : new PathControl.ByDissipation();
    }

    private static Optional<String> whyNoPattern(Conditions conditions, @Nullable Formula pressure) {
        String remedy = "; the solver finds the factor on the loads, so give them as constants, as in force = [0, -1]";
        if (pressure != null && pressure.usesTime()) {
            return Optional.of("model.crack-pressure changes with t" + remedy);
        }
        boolean loaded = !conditions.gravity().isEmpty() || (pressure != null && !pressure.isZero());
        for (int b = 0; b < conditions.boundaries().size(); b++) {
            Boundary boundary = conditions.boundaries().get(b);
            List<Formula> values = Stream.concat(
                            boundary.loads().stream(),
                            boundary.motions().stream().map(Boundary.Motion::value))
                    .toList();
            if (values.stream().anyMatch(Formula::usesTime)
                    || boundary.motions().stream().anyMatch(Boundary.Motion::velocity)) {
                return Optional.of(Conditions.boundaryKey(b) + " changes with t" + remedy);
            }
            loaded |= !values.stream().allMatch(Formula::isZero);
        }
        if (conditions.gravity().stream().anyMatch(Formula::usesTime)) {
            return Optional.of("model.gravity changes with t" + remedy);
        }
        return loaded ? Optional.empty() : Optional.of("there is no load" + remedy);
    }
}
