package org.fissura.jobs.input.casefile.keys;

import java.util.Optional;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Analysis;
import org.fissura.core.model.Problem;
import org.fissura.core.model.TimeSettings;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;

/**
 * The defaults, rules and warnings that belong to one analysis. The other readers of keys ask this, whichever it is.
 */
sealed interface AnalysisKeys {
    static AnalysisKeys of(Analysis analysis) {
        return switch (analysis) {
            case DYNAMIC -> new Dynamic(/* explicit= */ false);
            case EXPLICIT_DYNAMIC -> new Dynamic(/* explicit= */ true);
            case QUASI_STATIC -> new QuasiStatic();
        };
    }

    /** Whether the density matters even without gravity. */
    boolean needsDensity();

    /** The default of {@code refinement.displacement-tolerance} in 2D. */
    double displacementTolerance();

    /** Completes the advice to give a load in {@code boundaries}. */
    String otherLoads();

    TimeSettings readTime(Section time, MaterialKeys materials, MaterialExtremes extremes, MeshSource mesh);

    /** For a run with heat conduction. */
    default TimeSettings readTimeWithHeat(
            Section time, MaterialKeys materials, MaterialExtremes extremes, MeshSource mesh) {
        return readTime(time, materials, extremes, mesh);
    }

    default void checkMaterial(Section material, MaterialExtremes extremes) {}

    default void checkZeroResidualStiffness(Entry key) {}

    default void checkGivenInitialValues(Entry key) {}

    default void checkControl(Entry key) {}

    default void checkRigid(Entry key) {}

    /** For the key that turns on a temperature, fatigue or a pressure in the cracks. */
    default void checkEffect(Entry key) {}

    default void checkCycles(Entry key) {}

    default Optional<String> warnOfUnits(Problem problem, MaterialExtremes extremes) {
        return Optional.empty();
    }

    /** For a problem of several steps in which nothing that is given changes with time. */
    default Optional<String> warnOfSteadyLoads(Problem problem) {
        return Optional.empty();
    }

    record Dynamic(boolean explicit) implements AnalysisKeys {
        @Override
        public void checkControl(Entry key) {
            key.reject("it follows a path of equilibrium states, so it needs model.analysis = quasi-static");
        }

        @Override
        public void checkEffect(Entry key) {
            if (explicit) {
                key.reject("explicit steps do not have it, so it needs time.scheme = implicit");
            }
        }

        @Override
        public void checkCycles(Entry key) {
            key.reject("a step of many cycles has no inertia, so it needs model.analysis = quasi-static");
        }

        @Override
        public void checkRigid(Entry key) {
            if (explicit) {
                key.reject("its nodes would have to agree in every step, so it needs time.scheme = implicit");
            }
        }

        @Override
        public boolean needsDensity() {
            return true;
        }

        /** Errors in waves add up as the waves run. */
        @Override
        public double displacementTolerance() {
            return 0.07;
        }

        @Override
        public String otherLoads() {
            return "model.gravity, or initial values";
        }

        @Override
        public TimeSettings readTime(Section time, MaterialKeys materials, MaterialExtremes extremes, MeshSource mesh) {
            double crossingTime = mesh.smallestCellSize() / extremes.fastestWave();
            return TimeKeys.read(time, materials.reference(), TimeSettings.Adapt.ERROR, true, end -> crossingTime);
        }

        @Override
        public void checkMaterial(Section material, MaterialExtremes extremes) {
            if (extremes.fastestWave() == 0 || Double.isInfinite(extremes.fastestWave())) {
                material.reject("young and density give a wave speed too extreme to compute with");
            }
        }

        @Override
        public Optional<String> warnOfUnits(Problem problem, MaterialExtremes extremes) {
            return MixedUnits.warning(problem, extremes);
        }
    }

    record QuasiStatic() implements AnalysisKeys {
        /** The first step of an adaptive run is the end time divided by this number. */
        private static final int STEPS = 100;

        @Override
        public boolean needsDensity() {
            return false;
        }

        @Override
        public double displacementTolerance() {
            return 0.1;
        }

        @Override
        public String otherLoads() {
            return "or model.gravity";
        }

        @Override
        public TimeSettings readTime(Section time, MaterialKeys materials, MaterialExtremes extremes, MeshSource mesh) {
            boolean viscous = Problem.viscous(materials.reference(), materials.regions());
            return TimeKeys.read(time, materials.reference(), TimeSettings.Adapt.OFF, viscous, end -> end / STEPS);
        }

        @Override
        public TimeSettings readTimeWithHeat(
                Section time, MaterialKeys materials, MaterialExtremes extremes, MeshSource mesh) {
            return TimeKeys.readForConduction(
                    time, materials.reference(), Problem.viscous(materials.reference(), materials.regions()));
        }

        @Override
        public void checkZeroResidualStiffness(Entry key) {
            key.reject("it must be above 0 in a quasi-static run, where nothing else holds a piece that breaks loose");
        }

        @Override
        public void checkGivenInitialValues(Entry key) {
            key.reject("a quasi-static body starts in equilibrium with its loads, so leave it out, or use boundaries");
        }

        /**
         * Viscosity, fatigue, heat, time.control or a law's internal variables can change a body under steady loads.
         */
        @Override
        public Optional<String> warnOfSteadyLoads(Problem problem) {
            return problem.viscous()
                            || problem.control().findsLoadFactor()
                            || problem.effects().jumpsCycles()
                            || problem.effects().conductsHeat()
                            || problem.model().law().ownUpdate()
                    ? Optional.empty()
                    : Optional.of("no load depends on t, so every step of this quasi-static run repeats the first;"
                            + " to raise a load, write it as in \"0.01 * t\"");
        }
    }
}
