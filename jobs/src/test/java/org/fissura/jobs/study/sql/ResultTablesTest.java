package org.fissura.jobs.study.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.LocalInputFiles;
import org.fissura.jobs.output.results.Results;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.definition.StudyReader;
import org.fissura.jobs.study.definition.VariedKey;
import org.fissura.spark.Cluster;
import org.fissura.spark.storage.HadoopFolder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On the least obliging of contexts: a Kryo that requires registration. */
class ResultTablesTest {
    private static final String HEADER = "step,time,fracture_energy,";

    private static Cluster cluster;
    private static SparkSession spark;

    private final Path folder;

    ResultTablesTest(@TempDir Path scratch) throws IOException {
        folder = scratch.resolve("a study [1] 100%");
        List<VariedKey> keys = List.of(
                new VariedKey("parameters.e", VariedKey.Type.LONG),
                new VariedKey("parameters.E", VariedKey.Type.DOUBLE),
                new VariedKey("time", VariedKey.Type.STRING));
        List<Manifest.Member> members = Stream.of("done", "running", "failed", "waiting")
                .map(id -> new Manifest.Member(id, Map.of("parameters.e", 3L, "parameters.E", -0.5, "time", "=1+1")))
                .toList();
        write(Manifest.NAME, new String(new Manifest(keys, members).json(), UTF_8));
        write(
                "cases/done/history.csv",
                HEADER + "\"reaction_a.b, `c`_x\"\n0,0.0,0.0,\n1,0.1,0.30000000000000004,-2.0\n");
        write(
                "cases/done/summary.json",
                "{\"status\": \"finished\", \"steps\": 1, \"rayleigh_speed\": null, \"novel\": 2}");
        write(
                "cases/running/history.csv",
                HEADER + "tip_x,probe_P_phase,probe_p_phase\n0,0.0,7.0,0.25,1.0,0.5\n1,0.1,8.0,0.5,1.0,0.2");
        write("cases/running/summary.json", "{\"status\": \"fini");
        write("cases/failed/summary.json", "{\"status\": \"failed\", \"message\": \"@home;=cmd, \\\"x\\\"\"}");
    }

    @BeforeAll
    static void start() {
        cluster = Cluster.start(new SparkConf()
                .setMaster("local[2]")
                .setAppName("tables")
                .set("spark.sql.shuffle.partitions", "2")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.kryo.registrationRequired", "true"));
        spark = Sessions.on(cluster.context());
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void casesInEveryStateHaveTypedRows() throws IOException {
        Dataset<Row> cases = tables().cases();
        assertThat(cases.schema().simpleString())
                .startsWith(
                        "struct<case_id:string,parameters_e_2:bigint,parameters_E:double,time_2:string,status:string");
        assertThat(cases.schema().apply("rayleigh_speed").dataType()).isEqualTo(DataTypes.DoubleType);
        assertThat(cases.select("status", "steps", "fracture_energy", "novel", "last_tip_x")
                        .collectAsList())
                .containsExactly(
                        RowFactory.create("finished", 1L, 0.30000000000000004, 2.0, null),
                        RowFactory.create("incomplete", 0L, 7.0, null, 0.25),
                        RowFactory.create("failed", null, null, null, null),
                        RowFactory.create("pending", null, null, null, null));
    }

    @Test
    void writingReplacesTheTablesAndAFailureLeavesThemWhole() throws IOException {
        write("tables/_drafts/cases/left-by-a-kill.parquet", "half");
        Object settings = spark.conf().getAll();
        ResultTables tables = tables();
        tables.write();
        assertThat(spark.conf().getAll()).isEqualTo(settings);
        assertThat(spark.sessionState().catalog().getTempViewNames().isEmpty()).isTrue();
        assertThat(files("tables")).containsExactly("cases/part-00000.parquet", "history/part-00000.parquet");
        assertThat(Files.readAllLines(folder.resolve("cases.csv")).get(3))
                .startsWith("failed,3,-0.5,'=1+1,failed,\"'@home;'=cmd, \"\"x\"\"\",");

        write("cases/done/history.csv", HEADER + "x\n0,0.0,0.0,1\n1,2\n");
        assertThatThrownBy(tables::write)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("done/history.csv:3: the line is not as a run writes it");

        FileUtils.deleteDirectory(folder.resolve("cases").toFile());
        write(Results.SUCCESS, "");
        assertThat(tables().caveat().orElseThrow()).contains("from the stored tables");
        assertThat(tables().history()
                        .select("case_id", "step", "`reaction_a.b, ``c``_x`", "probe_p_phase_2")
                        .collectAsList())
                .containsExactly(
                        RowFactory.create("done", 0L, null, null),
                        RowFactory.create("done", 1L, -2.0, null),
                        RowFactory.create("running", 0L, null, 0.5));
    }

    @Test
    void aQueryPrintsCsvAndChangesNothing() throws IOException {
        List<String> before = files("");
        assertThat(query("select step, fracture_energy e, '${x},' e, tip_x from history"
                        + " where case_id = 'done' order by 1 desc; -- ok"))
                .isEqualTo("step,e,e,tip_x\n1,0.30000000000000004,\"${x},\",\n0,0.0,\"${x},\",\n");
        assertThat(query("describe cases")).contains("\nsteps,bigint,\n");
        String target = " directory '" + folder.resolveSibling("out") + "' using csv select 1";
        for (String sql : List.of(
                "insert overwrite" + target,
                "with a as (select 1) insert overwrite" + target,
                "from cases insert into history select *",
                "drop view cases",
                "execute immediate 'drop view cases'",
                "begin drop view cases; end")) {
            assertThatThrownBy(() -> query(sql)).as(sql).hasMessageContaining("only reads");
        }
        assertThat(files("")).isEqualTo(before);
        assertThat(folder.resolveSibling("out")).doesNotExist();
    }

    @Test
    void aFaultyQueryIsBadInput() {
        Map.of(
                        "select stepz from cases",
                        "\nhistory has case_id, step, time",
                        "select * from casse",
                        "the tables are cases and history",
                        "selec 1",
                        "Syntax error at or near 'selec'",
                        "select 1 / step from history",
                        "Division by zero")
                .forEach((sql, message) -> assertThatThrownBy(() -> query(sql))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
        assertThat(Path.of("spark-warehouse")).doesNotExist();
    }

    /** Stored tables must open in every later release, and a study must keep its ids and samples. */
    @Test
    void aStudyOfTheFirstFormatStillOpens() throws IOException {
        Path source = Path.of("src/test/resources/study-v1");
        HadoopFolder stored = at(source.resolve("results"));
        Study study = StudyReader.read(
                new LocalInputFiles(), source.resolve("study.conf").toString(), List.of(), (spec, warn) -> {});
        assertThat(study.manifest().listsSameCasesAs(ResultFolder.open(stored).manifest()))
                .isTrue();
        ResultTables tables = ResultTables.of(spark, stored);
        Map.of("cases", tables.cases(), "history", tables.history()).forEach((name, remade) -> {
            Dataset<Row> table = new ParquetFiles(spark, stored).read(name);
            assertThat(table.collectAsList())
                    .isNotEmpty()
                    .isEqualTo(remade.selectExpr(table.columns()).collectAsList());
        });
    }

    private ResultTables tables() throws IOException {
        return ResultTables.of(spark, at(folder));
    }

    private String query(String sql) throws IOException {
        StringWriter out = new StringWriter();
        Query.answer(
                cluster.context(),
                ResultFolder.open(at(folder)),
                sql,
                new PrintWriter(out),
                note -> assertThat(note).contains("(3 of 4)"));
        return out.toString();
    }

    private static HadoopFolder at(Path path) {
        return new HadoopFolder(path.toString(), cluster.context().hadoopConfiguration());
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private List<String> files(String name) throws IOException {
        try (Stream<Path> all = Files.walk(folder.resolve(name))) {
            return all.filter(Files::isRegularFile)
                    .map(file -> folder.resolve(name).relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
