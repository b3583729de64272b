package org.fissura.jobs.input.casefile.keys;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fissura.core.fem.DirichletConditions;
import org.fissura.core.material.At1;
import org.fissura.core.material.At2;
import org.fissura.core.material.Cohesive;
import org.fissura.core.material.CohesiveDegradation;
import org.fissura.core.material.CrackModel;
import org.fissura.core.material.CubicDegradation;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.IsotropicLaw;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.material.LawException;
import org.fissura.core.material.Laws;
import org.fissura.core.material.NoSplit;
import org.fissura.core.material.QuadraticDegradation;
import org.fissura.core.material.Range;
import org.fissura.core.material.Softening;
import org.fissura.core.material.SpectralSplit;
import org.fissura.core.material.Split;
import org.fissura.core.material.StarConvexLaw;
import org.fissura.core.material.StarConvexSplit;
import org.fissura.core.material.StrengthModel;
import org.fissura.core.material.StrengthSurfaceModel;
import org.fissura.core.material.VolumetricSplit;
import org.fissura.core.mesh.Bounds;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Analysis;
import org.fissura.core.model.Model;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.text.Phrases;
import org.fissura.jobs.text.Spelling;

/** Reads {@code model}, and refuses the choices that do not go together. */
final class ModelKeys {
    private ModelKeys() {}

    /** {@code schemeKey} is {@code time.scheme}. */
    static Model read(Section model, Entry schemeKey, MeshSource mesh, Consumer<String> warnings) {
        Analysis analysis = analysis(model.key("analysis"), schemeKey);
        Entry lawKey = model.key("law");
        LawDeclaration ownLaw = law(lawKey);
        Model.Plane plane = plane(model.key("plane"), mesh);

        Entry crackKey = model.key("crack");
        CrackModel crack = crack(crackKey, model.key("softening"), warnings);
        Degradation degradation = degradation(model, crack, ownLaw, lawKey);
        Entry splitKey = model.key("split");
        Split split = split(splitKey);
        Model.Stress stress = model.key("stress").choice(Model.Stress.HYBRID);
        LawDeclaration law = split instanceof StarConvexSplit ? ownLaw.over(StarConvexLaw.DECLARATION) : ownLaw;
        if (crack instanceof StrengthModel ofStrength) {
            law = ownLaw.over(ofStrength.law());
            split = splitBesideStrength(splitKey, split, stress, warnings);
        }
        Model.Irreversibility irreversibility = model.key("irreversibility")
                .choice(
                        crack instanceof StrengthModel
                                ? Model.Irreversibility.CONSTRAINT
                                : Model.Irreversibility.HISTORY);
        if (crack.linearFraction() > 0 && irreversibility == Model.Irreversibility.HISTORY) {
            crackKey.reject("it needs model.irreversibility = constraint, since nothing else"
                    + " keeps the phase from rising above 1 below the strength");
        }
        Entry griffithKey = model.key("griffith");
        // The softening curve of a cohesive crack is an input, which the cells should not stretch.
        boolean griffith = griffithKey.flag(crack instanceof Cohesive);
        if (griffith && crack instanceof StrengthSurfaceModel) {
            griffithKey.reject("the strength surface makes up for the size of the cells by itself, so leave it out");
        }
        Entry residualKey = model.key("residual-stiffness");
        // The broken row of a long crack that gapes pulls its faces together, which would act as toughness.
        double residual =
                residualKey.number(Range.closedOpen(0, 1), griffith || crack instanceof StrengthModel ? 1e-9 : 1e-6);
        if (residual == 0) {
            AnalysisKeys.of(analysis).checkZeroResidualStiffness(residualKey);
        }
        // The star-convex split has the given ratio of strengths only with the whole volumetric strain.
        Model.OutOfPlaneStrain across = model.key("out-of-plane-strain")
                .choice(
                        split instanceof StarConvexSplit
                                ? Model.OutOfPlaneStrain.INCLUDED
                                : Model.OutOfPlaneStrain.IGNORED);
        double thickness = thickness(model.key("thickness"), plane, mesh.dimension());
        return new Model(
                analysis,
                law,
                plane,
                crack,
                degradation,
                split,
                stress,
                irreversibility,
                residual,
                griffith,
                across,
                thickness);
    }

    private static Model.Plane plane(Entry key, MeshSource mesh) {
        Model.Plane plane = key.choice(Model.Plane.STRAIN);
        Bounds bounds = mesh.bounds();
        if (plane != Model.Plane.STRAIN && mesh.dimension() == 3) {
            key.reject((plane == Model.Plane.STRESS ? "plane stress" : "axisymmetry")
                    + " is for 2D meshes, so leave it out");
            return Model.Plane.STRAIN;
        }
        if (plane == Model.Plane.AXISYMMETRIC && bounds.low(0) < -DirichletConditions.ON_AXIS * bounds.longestSide()) {
            key.reject("x is then the radius, but the mesh reaches to x = " + Numbers.rounded(bounds.low(0))
                    + "; mesh only the half with x ≥ 0");
        }
        return plane;
    }

    private static double thickness(Entry key, Model.Plane plane, int dimension) {
        double thickness = key.number(Range.POSITIVE, 1);
        if (thickness != 1 && !Double.isNaN(thickness) && (dimension == 3 || plane == Model.Plane.AXISYMMETRIC)) {
            key.reject((dimension == 3
                            ? "a 3D mesh has its own thickness"
                            : "an axisymmetric run gives the forces of the whole ring")
                    + ", so leave it out");
        }
        return thickness;
    }

    private static Analysis analysis(Entry key, Entry schemeKey) {
        Analysis analysis =
                choose(key, List.of(entry("dynamic", Analysis.DYNAMIC), entry("quasi-static", Analysis.QUASI_STATIC)));
        Analysis dynamic = choose(
                schemeKey, List.of(entry("implicit", Analysis.DYNAMIC), entry("explicit", Analysis.EXPLICIT_DYNAMIC)));
        if (analysis == Analysis.QUASI_STATIC && dynamic == Analysis.EXPLICIT_DYNAMIC) {
            schemeKey.reject("explicit steps need inertia, so leave it out, or set model.analysis = dynamic");
        }
        return analysis == Analysis.DYNAMIC ? dynamic : analysis;
    }

    /** Only a case that names a law of the user's own searches the class path. */
    private static LawDeclaration law(Entry key) {
        LawDeclaration standard = IsotropicLaw.DECLARATION;
        String name = key.name(standard.name());
        try {
            Map<String, LawDeclaration> laws = name.equals(standard.name()) ? Map.of(name, standard) : Laws.available();
            LawDeclaration law = laws.get(name);
            Optional<String> mistake =
                    law == null ? Optional.of(unknownLaw(name, List.copyOf(laws.keySet()))) : Laws.findMistake(law);
            mistake.ifPresent(key::reject);
            return law == null || mistake.isPresent() ? standard : law;
        } catch (LawException e) {
            key.reject(String.valueOf(e.getMessage()));
            return standard;
        }
    }

    private static String unknownLaw(String name, List<String> known) {
        return Spelling.nearest(name, known)
                .map(near -> "did you mean " + near + "?")
                .orElse("it must be " + Phrases.alternatives(known)
                        + ", or a law whose jar is in FISSURA_JARS or in spark-submit's --jars");
    }

    private static CrackModel crack(Entry key, Entry softeningKey, Consumer<String> warnings) {
        CrackModel crack = choose(
                key,
                List.of(
                        entry("at2", new At2()),
                        entry("at1", new At1()),
                        entry("cohesive", new Cohesive(Softening.LINEAR)),
                        entry("strength-surface", new StrengthSurfaceModel())));
        if (crack instanceof Cohesive) {
            return new Cohesive(softeningKey.choice(Softening.LINEAR));
        }
        if (softeningKey.isGiven()) {
            softeningKey.choice(Softening.LINEAR);
            warnings.accept("model.softening has no effect without model.crack = cohesive");
        }
        return crack;
    }

    private static Split splitBesideStrength(Entry key, Split split, Model.Stress stress, Consumer<String> warnings) {
        if (split instanceof StarConvexSplit) {
            key.reject("this model.crack has a criterion of its own for damage, so leave it out, or use at1 or at2");
            return new SpectralSplit();
        }
        if (stress == Model.Stress.HYBRID && !(split instanceof SpectralSplit)) {
            warnings.accept("model.split has no effect with this model.crack, unless model.stress = split");
        }
        return split;
    }

    private static Degradation degradation(Section model, CrackModel crack, LawDeclaration law, Entry lawKey) {
        Entry key = model.key("degradation");
        double shape = model.key("cubic-shape").number(Range.openClosed(0, 3), 1e-4);
        Degradation chosen = choose(
                key,
                List.of(entry("quadratic", new QuadraticDegradation()), entry("cubic", new CubicDegradation(shape))));
        if (crack instanceof StrengthModel && !(chosen instanceof QuadraticDegradation)) {
            key.reject("this model.crack has a degradation function of its own, so leave it out");
        }
        if (crack instanceof Cohesive cohesive) {
            // Each material replaces this slope with its own.
            chosen = new CohesiveDegradation(
                    cohesive.softening(), cohesive.softening().leastSlope());
        }
        try {
            Degradation ofLaw = law.degradation(chosen);
            if (crack instanceof StrengthModel && !ofLaw.equals(chosen)) {
                lawKey.reject(
                        "its degradation function would change the strength of this model.crack, so use at1 or at2");
            }
            return ofLaw;
        } catch (LawException e) {
            lawKey.reject(String.valueOf(e.getMessage()));
            return chosen;
        }
    }

    private static Split split(Entry key) {
        return choose(
                key,
                List.of(
                        entry("spectral", new SpectralSplit()),
                        entry("volumetric", new VolumetricSplit()),
                        entry("none", new NoSplit()),
                        entry("star-convex", new StarConvexSplit(0))));
    }

    /** The first option is the default. Each word comes with its meaning, so no word can be accepted without one. */
    private static <T> T choose(Entry key, List<Map.Entry<String, T>> options) {
        List<String> words = options.stream().map(Map.Entry::getKey).toList();
        return options.get(words.indexOf(key.choice(words.toArray(String[]::new))))
                .getValue();
    }
}
