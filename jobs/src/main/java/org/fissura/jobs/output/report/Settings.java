package org.fissura.jobs.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import java.io.IOException;
import org.fissura.core.material.IsotropicLaw;
import org.fissura.core.model.Material;
import org.fissura.core.model.Model;
import org.fissura.core.model.WaveSpeeds;
import org.fissura.jobs.input.casefile.StoredCase;
import org.fissura.jobs.output.results.Presentation;
import org.fissura.jobs.output.results.Results;
import org.fissura.spark.storage.HadoopFolder;

/** A run's case.conf as plain values, so that no mesh file is needed. An earlier release may lack any key. */
record Settings(String text, Config values) {
    static Settings read(HadoopFolder folder) throws IOException {
        String text = folder.exists(Results.CASE) ? new String(folder.read(Results.CASE), UTF_8) : "";
        return new Settings(
                text,
                StoredCase.parse(folder + "/" + Results.CASE, text).values().toConfig());
    }

    Presentation presentation() {
        return values.hasPath("fatigue.cycles")
                ? Presentation.CYCLIC
                : Presentation.named(name -> is("model.analysis", name));
    }

    boolean isOrthotropic() {
        return values.hasPath("material.orthotropic")
                || (values.hasPath("regions")
                        && values.getConfigList("regions").stream().anyMatch(region -> region.hasPath("orthotropic")));
    }

    boolean hasFatigue() {
        return values.hasPath("fatigue");
    }

    boolean hasUsersLaw() {
        return values.hasPath("model.law") && !is("model.law", IsotropicLaw.DECLARATION.name());
    }

    boolean is(String key, String value) {
        return values.hasPath(key)
                && values.getValue(key).unwrapped().toString().equals(value);
    }

    /** NaN if the key is missing, or holds an expression. */
    double number(String key) {
        return values.hasPath(key) && values.getValue(key).unwrapped() instanceof Number number
                ? number.doubleValue()
                : Double.NaN;
    }

    /** The Rayleigh speed of a uniform material; NaN for any other. */
    double rayleighSpeed() {
        Material material = Material.isotropic(
                number("material.young"), number("material.poisson"), number("material.density"), 0, 0, 0);
        return WaveSpeeds.of(material, is("model.plane", "stress") ? Model.Plane.STRESS : Model.Plane.STRAIN)
                .rayleighSpeed();
    }
}
