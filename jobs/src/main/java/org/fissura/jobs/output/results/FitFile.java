package org.fissura.jobs.output.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.spark.storage.HadoopFolder;

/**
 * fit.json: the state of a fit after its last batch.
 *
 * @param status running, converged, or out-of-runs
 * @param best the values of the best case so far, by key
 * @param misfit the root mean square of that case's gaps to the data, over the data's largest value
 * @param batch how many cases could run at once when the fit began, which decides its points
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record FitFile(
        int formatVersion,
        String status,
        Map<String, Double> best,
        String bestCase,
        double misfit,
        Map<String, Interval> intervals,
        List<String> warnings,
        int runs,
        int failedRuns,
        int batch,
        Curves curves) {
    public static final String NAME = "fit.json";
    public static final int FORMAT_VERSION = 1;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The 95% interval of a key, within its range. {@code reason} is empty if the data determine the key. */
    public record Interval(double low, double high, boolean determined, String reason) {}

    /** The measured columns, and the best case at the same x. */
    public record Curves(String across, String up, List<Double> x, List<List<Double>> measured, List<Double> best) {}

    /** Empty if the folder has none that a fit wrote whole. */
    public static Optional<FitFile> read(HadoopFolder folder) throws IOException {
        if (!folder.exists(NAME)) {
            return Optional.empty();
        }
        try {
            JsonNode json = JSON.readTree(folder.read(NAME));
            int version = json.path("format_version").asInt();
            if (version > FORMAT_VERSION) {
                throw new BadInputException(
                        folder + "/" + NAME + " has format version " + version + ", and this release reads up to "
                                + FORMAT_VERSION + "; use the release of Fissura that wrote it, or a later one");
            }
            return version < 1
                    ? Optional.empty()
                    : Optional.of(JSON.readerFor(FitFile.class)
                            .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                            .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                            .readValue(json));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    public void write(HadoopFolder folder) throws IOException {
        folder.replace(NAME, Summary.bytes(JSON.valueToTree(this)));
    }
}
