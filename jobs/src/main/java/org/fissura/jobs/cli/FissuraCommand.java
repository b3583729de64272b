package org.fissura.jobs.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.fissura.core.material.LawException;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.results.Version;
import org.fissura.spark.ClusterFailedException;
import org.fissura.spark.JobCancelledException;
import org.fissura.spark.checkpoint.NewerFormatException;
import org.fissura.spark.version.Platform;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code fissura} command. */
@Command(
        name = "fissura",
        description = "Predicts how cracks start, run and branch in brittle solids.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = FissuraCommand.VersionProvider.class,
        subcommands = {
            RunCommand.class,
            SweepCommand.class,
            VerifyCommand.class,
            CheckCommand.class,
            MeshCommand.class,
            QueryCommand.class,
            ReportCommand.class,
            ExampleCommand.class,
            CompletionCommand.class,
            ParseCommand.class
        })
final class FissuraCommand {

    private final Log log;
    private final @Nullable EmbeddedCommand embedding;

    private FissuraCommand(Log log, @Nullable EmbeddedCommand embedding) {
        this.log = log;
        this.embedding = embedding;
    }

    Log log() {
        return log;
    }

    /** Empty unless the command runs on someone else's session. */
    Optional<EmbeddedCommand> embedding() {
        return Optional.ofNullable(embedding);
    }

    /** Runs a command, and returns its exit code. */
    static int execute(PrintWriter out, PrintWriter err, String... args) {
        return execute(out, err, new Log(err, args), args);
    }

    static int execute(PrintWriter out, PrintWriter err, Log log, String... args) {
        return execute(out, err, log, null, args);
    }

    static int execute(PrintWriter out, PrintWriter err, Log log, @Nullable EmbeddedCommand embedding, String[] args) {
        Optional<String> refusal = Platform.current().refusal(Boolean.getBoolean(Platform.ALLOW_NEWER));
        if (refusal.isPresent()) {
            log.error(refusal.get());
            return exitWith(ExitCode.CLUSTER_OR_STORAGE_FAILED, log);
        }
        SparkWarmUp.startFor(args);
        CommandLine commands = new CommandLine(new FissuraCommand(log, embedding))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, log));
        CommandLine.IParameterExceptionHandler withUsage = commands.getParameterExceptionHandler();
        commands.setParameterExceptionHandler((failure, given) -> {
            if (log.isJson()) {
                return report(failure, log);
            }
            log.keepAsConclusion(String.valueOf(failure.getMessage()));
            return withUsage.handleParseException(failure, given);
        });
        int code = commands.execute(args);
        SparkWarmUp.await();
        return exitWith(code, log);
    }

    /** Logs the last line, and returns the code. */
    static int exitWith(int code, Log log) {
        log.record("exit", "exit code " + code, Log.fields().put("exit_code", code));
        return code;
    }

    private static int report(Exception failure, Log log) {
        log.endProgress();
        int code;
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof JobCancelledException) {
            log.conclude(message);
            return ExitCode.STOPPED;
        }
        if (failure instanceof BadInputException
                || failure instanceof NewerFormatException
                || failure instanceof LawException
                || failure instanceof CommandLine.ParameterException) {
            code = ExitCode.BAD_INPUT;
        } else if (failure instanceof ClusterFailedException) {
            code = ExitCode.CLUSTER_OR_STORAGE_FAILED;
        } else {
            code = ExitCode.DEFECT;
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            message = trace.toString();
        }
        log.error(message);
        return code;
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fissura " + Version.get()};
        }
    }
}
