package org.fissura.jobs.output.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.command.Command;
import org.fissura.core.command.RankGroup;
import org.fissura.core.command.Worker;
import org.fissura.core.mesh.Point;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Problem;
import org.fissura.core.post.Fragment;
import org.fissura.spark.storage.HadoopFolder;

/** fragments.csv: the pieces into which the body has broken at the end of a run. */
final class FragmentsFile {
    static final String NAME = "fragments.csv";

    private static final String OPENING = "fragment,size,mass,";

    private FragmentsFile() {}

    record Parts(List<Fragment> list) {}

    record FindParts() implements Command<Parts> {
        @Override
        public Parts run(Worker worker) {
            return new Parts(Fragment.findParts(worker.solver().space()));
        }

        @Override
        public Parts combine(Parts lowerRanks, Parts nextRank) {
            return combineAll(List.of(lowerRanks, nextRank));
        }

        @Override
        public Parts combineAll(List<Parts> answers) {
            return new Parts(
                    answers.stream().flatMap(answer -> answer.list.stream()).toList());
        }
    }

    /**
     * Writes the pieces of the state that the ranks hold, and returns their number. A user's file of that name stays.
     */
    static int write(HadoopFolder folder, Problem problem, RankGroup rankGroup) throws IOException {
        List<Fragment> pieces = Fragment.join(rankGroup.call(new FindParts()).list);
        int dimension = problem.mesh().dimension();
        double thickness = problem.model().thickness();
        StringBuilder text = new StringBuilder(OPENING)
                .append(Stream.of("centre_", "velocity_")
                        .flatMap(vector ->
                                IntStream.range(0, dimension).mapToObj(axis -> vector + Conditions.axisName(axis)))
                        .collect(Collectors.joining(",", "", "\n")));
        for (int k = 0; k < pieces.size(); k++) {
            Fragment piece = pieces.get(k);
            text.append(k + 1)
                    .append(',')
                    .append(piece.volume() * thickness)
                    .append(',')
                    .append(Column.formatReal(
                            problem.material().density() > 0 ? piece.mass() * thickness : Double.NaN));
            for (Point vector : List.of(piece.centre(), piece.velocity())) {
                Arrays.stream(vector.toArray(), 0, dimension)
                        .forEach(component -> text.append(',').append(component));
            }
            text.append('\n');
        }
        if (!isUsers(folder)) {
            folder.replace(NAME, text.toString().getBytes(UTF_8));
        }
        return pieces.size();
    }

    static void delete(HadoopFolder folder) throws IOException {
        if (!isUsers(folder)) {
            folder.delete(NAME);
        }
    }

    /** Earlier releases did not have this file, so a user's script may have put its own beside their results. */
    private static boolean isUsers(HadoopFolder folder) throws IOException {
        return folder.beginsOtherwise(NAME, OPENING);
    }
}
