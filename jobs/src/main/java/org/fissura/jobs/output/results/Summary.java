package org.fissura.jobs.output.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.fissura.core.check.CheckLog;
import org.fissura.core.control.Activity;
import org.fissura.core.control.StepRecord;
import org.fissura.core.model.Problem;
import org.fissura.core.model.WaveSpeeds;
import org.fissura.core.post.MeshCensus;
import org.fissura.core.state.NamedArrays;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.picture.PictureSeries;
import org.fissura.spark.storage.HadoopFolder;
import org.fissura.spark.transport.Traffic;
import org.jspecify.annotations.Nullable;

/** summary.json: the figures of a whole run, gathered as it goes. */
public final class Summary {
    public static final String NAME = "summary.json";

    /** A field that is there only if the run wrote fewer rows than steps. */
    static final String STEPS_WITHOUT_ROW = "steps_without_row";

    /** A field that is there only if the body has a thermal strain. */
    public static final String LEAST_ENERGY = "least_energy";

    private static final String SAVED_REPARTITIONS = "summary.repartitions";
    private static final String SAVED_WORST_IMBALANCE = "summary.worst_imbalance";
    private static final String SAVED_COARSENING_LOSS = "summary.coarsening_loss";
    /** Checkpoints of versions 1 to 3 hold the imbalance after every repartitioning. */
    private static final String SAVED_IMBALANCES = "summary.imbalances";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, String> checksums = new TreeMap<>();
    private final CheckLog checks = new CheckLog();
    private @Nullable Double onsetTime;
    private @Nullable Double branchingTime;
    private @Nullable Integer fragments;
    private int recoveries;
    private long repartitions;
    private double worstImbalance;
    private double coarseningLoss;

    /** The summary in a run's folder; an empty object if there is none, or the run was killed while it wrote it. */
    public static JsonNode read(HadoopFolder folder) throws IOException {
        try {
            return readUndamaged(folder);
        } catch (BadInputException damaged) {
            return JSON.createObjectNode();
        }
    }

    /** As {@link #read}, but refuses a summary that is damaged in any way other than being cut short. */
    public static JsonNode readUndamaged(HadoopFolder folder) throws IOException {
        byte[] bytes = folder.exists(NAME) ? folder.read(NAME) : new byte[0];
        try {
            JsonNode json = JSON.readTree(bytes);
            if (json.isMissingNode()) {
                return JSON.createObjectNode();
            }
            if (Status.of(json).isEmpty()) {
                throw new BadInputException(folder + "/" + NAME + ": status must be finished, stopped or failed");
            }
            return json;
        } catch (JsonProcessingException e) {
            // A run writes a brace at the start of a line only to close the whole.
            String text = new String(bytes, UTF_8);
            if ((text.startsWith("{\n") && !text.contains("\n}")) || e instanceof JsonEOFException) {
                return JSON.createObjectNode();
            }
            throw new BadInputException(folder + "/" + NAME
                    + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr()) + ": this is not JSON: "
                    + e.getOriginalMessage());
        }
    }

    /** The time that the run in a folder reached, if it finished. */
    public static OptionalDouble finishedAt(HadoopFolder folder) throws IOException {
        JsonNode json = read(folder);
        boolean finished = Status.of(json).equals(Optional.of(Status.FINISHED));
        return finished ? OptionalDouble.of(json.path("time").asDouble()) : OptionalDouble.empty();
    }

    /** Notes the checksum of each mesh and table, by the key that names it. */
    void recordInputs(Case spec) {
        checksums.putAll(spec.provenance().checksums());
    }

    /** The log in which the solver records its checks. */
    public CheckLog checks() {
        return checks;
    }

    public void warn(String message) {
        warnings.add(message);
    }

    public void repartitioned(MeshCensus after, int partitions) {
        countRepartitioning(after.largestLoad() * (double) partitions / after.cells());
    }

    public void recovered() {
        recoveries++;
    }

    void countFragments(int count) {
        fragments = count;
    }

    void add(StepRecord row) {
        onsetTime = row.crack().onsetTime();
        branchingTime = row.crack().branchingTime();
        coarseningLoss = row.work().coarseningLoss();
    }

    PictureSeries.Moment momentAt(int step, double time) {
        return new PictureSeries.Moment(step, time, onsetTime, branchingTime);
    }

    void save(NamedArrays state) {
        state.putText("summary.warnings", String.join("\n", warnings));
        state.putCount(SAVED_REPARTITIONS, repartitions);
        state.putNumber(SAVED_WORST_IMBALANCE, worstImbalance);
        state.putNumber(SAVED_COARSENING_LOSS, coarseningLoss);
        state.putOptional("summary.onset", onsetTime);
        state.putOptional("summary.branching", branchingTime);
        state.putCount("summary.recoveries", recoveries);
    }

    /** Goes back to a checkpoint, or to the start. Warnings and recoveries since then did happen, and are kept. */
    void goBack(@Nullable NamedArrays state) {
        fragments = null;
        repartitions = 0;
        worstImbalance = 0;
        coarseningLoss = state != null && state.has(SAVED_COARSENING_LOSS) ? state.number(SAVED_COARSENING_LOSS) : 0;
        onsetTime = state == null ? null : state.optional("summary.onset");
        branchingTime = state == null ? null : state.optional("summary.branching");
        if (state != null) {
            checks.restore(state);
            if (state.has(SAVED_IMBALANCES)) {
                Arrays.stream(state.doubles(SAVED_IMBALANCES)).forEach(this::countRepartitioning);
            } else {
                repartitions = state.count(SAVED_REPARTITIONS);
                worstImbalance = state.number(SAVED_WORST_IMBALANCE);
            }
            state.text("summary.warnings").lines().forEach(warnings::add);
            recoveries = Math.max(recoveries, (int) state.count("summary.recoveries"));
        }
    }

    ObjectNode json(Problem problem, History history, Ending ending) throws IOException {
        HistoryFile rows = history.readBack();
        double leastEnergy = problem.leastEnergy() * problem.model().thickness();
        HistoryTotals totals = new HistoryTotals(rows, leastEnergy);
        ObjectNode json = JSON.createObjectNode();
        json.put("status", ending.status().title());
        json.put("message", ending.message());
        json.put("time", history.last().time());
        json.put("steps", (long) Math.max(0, history.last().step()));
        if (rows.stepsWithoutRow() > 0) {
            json.put(STEPS_WITHOUT_ROW, rows.stepsWithoutRow());
        }
        json.put("rejected_steps", ending.rejectedSteps());
        json.put("staggered_iterations", totals.staggeredIterations());
        json.put("cg_iterations", totals.cgIterations());
        json.put("cells", Math.max(problem.mesh().cellCount(), history.last().cells()));
        json.put("partitions", ending.partitions());
        json.put("repartitions", repartitions);
        json.put("imbalance_after_repartition", repartitions == 0 ? null : Double.valueOf(worstImbalance));
        json.put("recoveries", recoveries);
        json.put("onset_time", onsetTime);
        json.put("branching_time", branchingTime);
        json.put("max_tip_speed", totals.topSpeed());
        json.put(
                "rayleigh_speed",
                problem.waves()
                        .filter(waves -> !problem.model().orthotropic())
                        .map(WaveSpeeds::rayleighSpeed)
                        .orElse(null));
        json.put("peak_force", Double.isNaN(totals.peakForce()) ? null : Double.valueOf(totals.peakForce()));
        json.put(
                "energy_balance_error",
                problem.effects().fatigue() == null
                        ? Double.valueOf(totals.balance().error())
                        : null);
        if (leastEnergy > 0) {
            json.put(LEAST_ENERGY, leastEnergy);
        }
        json.put("fragments", fragments);
        json.put("coarsening_loss", coarseningLoss);
        warnings.forEach(json.putArray("warnings")::add);
        StoredChecks.put(json, checks.list());
        json.put("wall_seconds", ending.timers().elapsedSeconds());
        ObjectNode seconds = json.putObject("seconds_by_phase");
        for (Activity activity : Activity.values()) {
            seconds.put(lowerCase(activity), ending.timers().seconds(activity));
        }
        putTraffic(json.putObject("traffic"), ending.traffic());
        checksums.forEach(json.putObject("checksums")::put);
        json.put("version", Version.get());
        return json;
    }

    static byte[] bytes(JsonNode json) throws IOException {
        return (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(json) + "\n").getBytes(UTF_8);
    }

    /** The names are spelt out, so that renaming a count in the code cannot change the file. */
    private static void putTraffic(ObjectNode json, Traffic traffic) {
        json.put("commands", traffic.commands())
                .put("driver_messages", traffic.driverMessages())
                .put("swap_messages", traffic.exchangeMessages())
                .put("swap_bytes", traffic.exchangeBytes())
                .put("sum_messages", traffic.sumMessages())
                .put("sum_bytes", traffic.sumBytes());
    }

    private void countRepartitioning(double imbalance) {
        repartitions++;
        worstImbalance = Math.max(worstImbalance, imbalance);
    }

    private static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
