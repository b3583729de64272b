package org.fissura.jobs.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fissura.jobs.output.results.ReportFile;

/** A kind of report: its HTML, styles and scripts, joined with the data into one file that needs no network. */
final class Page {
    static final Page RUN = new Page("run", List.of("timeline", "viewer", "chart"));
    static final Page STUDY =
            new Page("study", List.of("cases", "table", "gallery", "compare", "distribution", "influence", "fit"));
    static final Page VERIFY = new Page("verify", List.of("chart"));

    private final byte[] beforeData;
    private final byte[] afterData;

    private Page(String kind, List<String> ownScripts) {
        String style = chartLibrary("dist/uPlot.min.css") + own("page.css") + own("chart.css") + own(kind + ".css");
        String script = "/* uPlot\n\n" + chartLibrary("LICENSE") + "*/\n" + chartLibrary("dist/uPlot.iife.min.js")
                + Stream.of(List.of("dom", "numbers", "colours", "plot"), ownScripts, List.of(kind))
                        .flatMap(List::stream)
                        .map(name -> own(name + ".js"))
                        .collect(Collectors.joining("\n", "\n", ""));
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + hash(style) + "; script-src " + hash(script);
        String[] halves = own("page.html")
                .replace("{{policy}}", policy)
                .replace("{{body}}", own(kind + ".html"))
                .replace("{{style}}", style)
                .replace("{{script}}", script)
                .split(Pattern.quote("{{data}}"), 2);
        beforeData = (ReportFile.OPENING + halves[0]).getBytes(UTF_8);
        afterData = halves[1].getBytes(UTF_8);
    }

    /** The bytes that the HTML, styles and scripts leave for the data. */
    Budget budget() {
        return new Budget(Budget.PAGE - beforeData.length - afterData.length);
    }

    byte[] with(JsonNode data) {
        byte[] json = PageJson.bytes(data);
        return ByteBuffer.allocate(beforeData.length + json.length + afterData.length)
                .put(beforeData)
                .put(json)
                .put(afterData)
                .array();
    }

    private static String own(String name) {
        return resource("/org/fissura/jobs/output/report/" + name);
    }

    private static String chartLibrary(String name) {
        return resource(
                "/META-INF/resources/webjars/uplot/" + own("uplot-version.txt").strip() + "/" + name);
    }

    /** A browser converts line ends to LF before it checks the hashes of the content security policy. */
    private static String resource(String path) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(path), path)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
