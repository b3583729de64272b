package org.fissura.core.material;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a law declares about itself. It travels with the problem, and each subdomain makes its own instance of the law.
 * Where a law overrides nothing, the solver takes a faster path.
 *
 * @param parameters the {@link Parameter#COMMON} ones, and then the law's own
 * @param base the built-in law that gives this law's default phase terms, if the model has one
 */
public record LawDeclaration(
        String name,
        String className,
        List<Parameter> parameters,
        List<Variable> variables,
        boolean ownStress,
        boolean ownTangent,
        boolean ownPhaseTerms,
        boolean ownUpdate,
        @Nullable LawDeclaration base)
        implements Serializable {
    public LawDeclaration {
        parameters = List.copyOf(parameters);
        variables = List.copyOf(variables);
    }

    public static LawDeclaration of(ConstitutiveLaw law) {
        return law.declaration();
    }

    /** This law, with the parameters of a built-in law, whose phase terms become its default. */
    public LawDeclaration over(LawDeclaration builtIn) {
        Map<String, Parameter> byKey = new LinkedHashMap<>();
        Stream.concat(builtIn.parameters.stream(), parameters.stream())
                .forEach(each -> byKey.putIfAbsent(each.key(), each));
        return new LawDeclaration(
                name,
                className,
                List.copyOf(byKey.values()),
                variables,
                ownStress,
                ownTangent,
                true,
                ownUpdate,
                builtIn);
    }

    /** Whether the stress and the driving energy are Fissura's own, so that the energy which they lose is known. */
    public boolean builtIn() {
        return isotropicModel() || className.equals(IsotropicLaw.class.getName());
    }

    /** Whether the stress and the driving energy are those of the isotropic model. */
    public boolean isotropicModel() {
        return !ownStress && !ownPhaseTerms;
    }

    /** A new instance, whose default methods are this variant of the isotropic model. */
    public ConstitutiveLaw create(IsotropicOptions options) {
        ConstitutiveLaw law = Laws.instantiate(this);
        law.configure(options, base == null ? null : base.create(options));
        return law;
    }

    /** The law's degradation function, given the one that the case chooses. */
    public Degradation degradation(Degradation chosen) {
        return LawDegradation.of(this, chosen);
    }

    /** Wraps an exception that the law threw, and names the line of the law at which it was thrown. */
    public LawException failure(String method, Throwable cause) {
        String line = Stream.of(cause.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith(className))
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
        return new LawException("the law " + name + " failed in its method " + method + line + ": " + cause, cause);
    }

    /** This law with further parameters, which the rest of the model reads. It keeps its own of the same key. */
    public LawDeclaration with(List<Parameter> further) {
        List<Parameter> all = Stream.concat(
                        parameters.stream(), further.stream().filter(each -> !declares(each)))
                .toList();
        return new LawDeclaration(
                name, className, all, variables, ownStress, ownTangent, ownPhaseTerms, ownUpdate, base);
    }

    /** Whether it has a parameter with the key of this one. */
    public boolean declares(Parameter wanted) {
        return parameters.stream().anyMatch(parameter -> parameter.key().equals(wanted.key()));
    }
}
