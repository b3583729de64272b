package org.fissura.jobs.cli;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.Utils;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.LocalInputFiles;
import org.fissura.jobs.input.file.TextFiles;
import org.fissura.spark.Causes;
import org.fissura.spark.SparkSettings;
import org.fissura.spark.storage.HadoopUser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say where to run. They go over whatever spark-submit has set. */
final class SparkOptions {
    /** The launcher sets this to the jar that executors on other machines must fetch. */
    private static final String APPLICATION_JAR = "fissura.application.jar";
    /** The launcher sets this to the user's own jars, as a class path. */
    private static final String USERS_JARS = "fissura.user.jars";

    private static final String MASTER_FORMS = String.join(
            "|",
            "local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d+)?])?",
            "local-cluster\\[(\\s*[1-9]\\d{0,3}\\s*,){2}\\s*[1-9]\\d{0,8}\\s*]",
            "spark://.+");

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "local[N], local-cluster[2,1,2048] or spark://HOST:PORT. Default: all local cores.")
    private @Nullable String master;

    @Option(names = "--conf", paramLabel = "spark.KEY=VALUE", description = "A Spark setting. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--properties-file",
            paramLabel = "FILE",
            description = "Spark settings, as in conf/spark.properties.")
    private @Nullable String propertiesFile;

    SparkConf spark() {
        SparkWarmUp.await();
        Map<String, String> given = new LinkedHashMap<>(readProperties());
        given.putAll(settings);
        if (master != null) {
            given.put("spark.master", master);
        }
        SparkConf conf = new SparkConf();
        given.forEach((key, value) -> {
            if (!key.startsWith("spark.")) {
                throw new BadInputException(key
                        + " is not a Spark setting, as those begin with \"spark.\"; keys of the case go with --set");
            }
            conf.set(key, value);
        });
        if (!given.getOrDefault("spark.master", "local").matches(MASTER_FORMS)) {
            throw new BadInputException("the master is " + given.get("spark.master")
                    + "; it must be local[N], local-cluster[WORKERS,CORES,MEGABYTES] or"
                    + " spark://HOST:PORT. YARN and Kubernetes are reached through spark-submit");
        }
        shipJars(checked(conf));
        if (conf.get("spark.master", "").equals("yarn")) {
            // Without this, Spark's own threads write the tables as the user "yarn" on Java 25. Kerberos ignores it.
            conf.setIfMissing("spark.executorEnv.HADOOP_USER_NAME", Utils.getCurrentUserName());
        }
        return conf;
    }

    static SparkConf checked(SparkConf conf) {
        try {
            SparkSettings.check(conf);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Causes.firstLine(e));
        }
        return conf;
    }

    /** The executors of local-cluster have the application jar already. */
    private static void shipJars(SparkConf conf) {
        String application = SparkSettings.onOneMachine(conf) ? "" : System.getProperty(APPLICATION_JAR, "");
        String users = SparkSettings.inOneJvm(conf) ? "" : System.getProperty(USERS_JARS, "");
        String jars = Stream.concat(Stream.of(application), Stream.of(users.split(File.pathSeparator)))
                .filter(jar -> !jar.isEmpty())
                .map(jar -> new File(jar).toURI().toString())
                .collect(Collectors.joining(","));
        if (!jars.isEmpty()) {
            conf.set("spark.jars", jars + (conf.contains("spark.jars") ? "," + conf.get("spark.jars") : ""));
        }
    }

    /** Hadoop's own settings, with those given as spark.hadoop.KEY on top. */
    Configuration hadoop() {
        SparkWarmUp.await();
        // Hadoop would try a name node that does not answer for a quarter of an hour.
        return HadoopUser.recordIn(SparkHadoopUtil.get()
                .newConfiguration(
                        spark().setIfMissing("spark.hadoop.ipc.client.connect.max.retries.on.timeouts", "0")));
    }

    private Map<String, String> readProperties() {
        if (propertiesFile == null) {
            return Map.of();
        }
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFiles.read(new LocalInputFiles(), propertiesFile)));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(propertiesFile + ": " + e.getMessage());
        }
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        key -> key, key -> properties.getProperty(key).strip()));
    }
}
