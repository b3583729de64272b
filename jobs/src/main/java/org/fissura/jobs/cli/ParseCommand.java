package org.fissura.jobs.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.fissura.jobs.input.casefile.hocon.SyntaxTree;
import org.fissura.jobs.input.file.HadoopInputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code fissura parse}, with which the Python package reads files. Its output may change with any release. */
@Command(name = "parse", description = "Prints the syntax tree of a case or a study as JSON.", hidden = true)
final class ParseCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A path or a Hadoop URI.")
    private String location = "";

    @ParentCommand
    private @Nullable FissuraCommand parent;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() {
        Log log = Objects.requireNonNull(parent).log();
        HadoopInputFiles files = new HadoopInputFiles(() -> new SparkOptions().hadoop());
        command.commandLine().getOut().println(SyntaxTree.of(files, location, log::warn));
        return ExitCode.FINISHED;
    }
}
