package org.fissura.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.fissura.jobs.run.Request;
import org.fissura.jobs.run.StopRequest;
import org.fissura.jobs.study.sql.ResultTables;
import org.fissura.spark.ClusterSource;
import org.fissura.spark.storage.HadoopFolder;
import org.fissura.spark.storage.HadoopUser;
import org.jspecify.annotations.Nullable;

/**
 * A command on someone else's Spark session, which is left as it was. The Python package drives this class through
 * Py4J. The command has a thread of its own, and no method blocks, so that Python stays free to handle Ctrl-C.
 */
public final class EmbeddedCommand {
    /** The exit code of a command that has not ended. */
    public static final int RUNNING = -1;

    private final SparkSession session;
    private final StringWriter log = new StringWriter();
    private final Thread thread;
    private volatile @Nullable String stopReason;
    private volatile int exitCode = RUNNING;

    private EmbeddedCommand(SparkSession session, String... args) {
        this.session = session;
        this.thread = new Thread(() -> execute(args), "fissura-command");
    }

    /** The command's thread inherits the caller's job group and scheduler pool. */
    public static EmbeddedCommand start(SparkSession session, String[] args) {
        EmbeddedCommand command = new EmbeddedCommand(session, args);
        command.thread.setDaemon(true);
        command.thread.start();
        return command;
    }

    /** The tables of a run's or a study's folder. */
    public static ResultTables tables(SparkSession session, String folder) throws IOException {
        return ResultTables.of(session, Request.folderAt(folder, hadoopOf(session)));
    }

    /** A file of a result folder, or null if it does not exist. */
    public static byte @Nullable [] read(SparkSession session, String folder, String name) throws IOException {
        HadoopFolder results = Request.folderAt(folder, hadoopOf(session));
        return results.exists(name) ? results.read(name) : null;
    }

    /** Removes and returns the whole lines that the command has logged. */
    public String takeLog() {
        StringBuffer text = log.getBuffer();
        synchronized (text) {
            String lines = text.substring(0, text.lastIndexOf("\n") + 1);
            text.delete(0, lines.length());
            return lines;
        }
    }

    /** The log is complete once this is not {@link #RUNNING}. */
    public int exitCode() {
        return exitCode;
    }

    /** Stops after the step at hand, with a checkpoint. */
    public void stop(String reason) {
        stopReason = reason;
    }

    /** Stops at once. The last checkpoint stands. */
    public void abort() {
        thread.interrupt();
    }

    SparkSession session() {
        return session;
    }

    ClusterSource cluster() {
        return ClusterSource.borrowing(session.sparkContext());
    }

    Configuration hadoop() {
        return hadoopOf(session);
    }

    /** A request that also stands once {@link #stop} has been called. */
    StopRequest orStopped(StopRequest other) {
        return () -> Optional.ofNullable(stopReason).or(other::reason);
    }

    private static Configuration hadoopOf(SparkSession session) {
        return HadoopUser.recordIn(new Configuration(session.sparkContext().hadoopConfiguration()));
    }

    private void execute(String... args) {
        PrintWriter err = new PrintWriter(log, true);
        int code = ExitCode.DEFECT;
        try {
            code = FissuraCommand.execute(new PrintWriter(Writer.nullWriter()), err, new Log(err, args), this, args);
        } catch (RuntimeException | Error e) {
            e.printStackTrace(err);
        } finally {
            exitCode = code;
        }
    }
}
