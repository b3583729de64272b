package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleCommandTest {
    private static final Path CONF = Launched.ROOT.resolve("conf");

    static List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(CONF)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(".*\\.(conf|msh|csv)"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void listsWhatIsInConf() throws IOException {
        assertThat(Invocation.of("example").exitedWith(0).out().lines().map(line -> line.split(" +", 2)[0]))
                .containsExactlyInAnyOrderElementsOf(
                        files().stream().map(file -> file.replace(".conf", "")).toList());
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachIsPrintedWholeAndWorksElsewhereWithTheFilesThatItAsksFor(String file, @TempDir Path folder)
            throws IOException {
        Invocation example = Invocation.of("example", file).exitedWith(0);
        Path saved = Files.writeString(folder.resolve(file), example.out());
        for (String note : example.err().lines().toList()) {
            String[] words = note.replaceFirst(".*: fissura example ", "").split(" > ", 2);
            Files.writeString(
                    folder.resolve(words[1]),
                    Invocation.of("example", words[0]).exitedWith(0).out());
        }

        assertThat(saved).hasSameBinaryContentAs(CONF.resolve(file));
        if (example.out().contains("fissura sweep")) {
            assertThat(Pattern.compile("(?:case|data) = \"(.*?)\"")
                            .matcher(example.out())
                            .results())
                    .isNotEmpty()
                    .allSatisfy(
                            named -> assertThat(folder.resolve(named.group(1))).isNotEmptyFile());
        } else if (!file.endsWith(".csv")) {
            Invocation.of(file.endsWith(".msh") ? "mesh" : "check", saved).exitedWith(0);
        }
    }

    @Test
    void anUnknownNameGetsASuggestionAndNoOutput() {
        Invocation example = Invocation.of("example", "kaltoff").exitedWith(2);

        assertThat(example.out()).isEmpty();
        assertThat(example.err()).contains("did you mean kalthoff?", "notched-shear");
    }

    @Test
    void anExampleThatCannotBeSavedIsAnError() throws IOException {
        Writer full = Writer.nullWriter();
        full.close();
        StringWriter err = new StringWriter();

        assertThat(Main.execute(new PrintWriter(full), new PrintWriter(err, true), "example", "branching"))
                .isEqualTo(4);
        assertThat(err.toString()).contains("cannot write");
    }
}
