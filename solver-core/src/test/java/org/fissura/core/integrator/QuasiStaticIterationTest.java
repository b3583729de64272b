package org.fissura.core.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.Command;
import org.fissura.core.command.RankGroup;
import org.fissura.core.control.RunContext;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.control.Timers;
import org.fissura.core.equation.Update;
import org.fissura.core.fixture.Setup;
import org.fissura.core.linear.Preconditioning;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.generate.Rectangle;
import org.fissura.core.model.Problem;
import org.fissura.core.model.SolverSettings;
import org.fissura.core.time.Step;
import org.junit.jupiter.api.Test;

/** A quasi-static step, with scripted answers in place of the subdomains. */
class QuasiStaticIterationTest {
    private static final Problem PROBLEM = new Setup(new Rectangle(1, 1, 4, 4, List.of()))
            .quasiStatic(1)
            .solver(new SolverSettings(1e-4, 10, Preconditioning.AUTO))
            .problem();
    private static final Step STEP = new Step(1, 1, 0, 0);
    private static final SolveOutcome SOLVED = new SolveOutcome(1, SolveOutcome.Status.CONVERGED);

    private final Queue<Object> answers = new ArrayDeque<>();
    private final StaggeredIteration stagger = new QuasiStaticIteration(
            new RunContext(PROBLEM, new Scripted(), new Timers(), record -> {}, new CheckLog()),
            growth -> {},
            step -> false,
            step -> false);

    @Test
    void aStallWhileBalancingTheForcesIsAStall() {
        answers.add(iteration(0, 1));
        answers.add(new Update(0, 1, new SolveOutcome(1, SolveOutcome.Status.STALLED)));

        assertThat(stagger.converge(STEP, 1, () -> false)).isFalse();
        assertThat(stagger.stalled()).isTrue();
    }

    @Test
    void aCollapseIsJudgedFromTheStartOfTheTryAtHand() {
        answers.addAll(List.of(iteration(1, 100), iteration(1, 1), iteration(1, 2000)));
        assertThat(stagger.converge(STEP, 1, () -> false)).isFalse();
        stagger.restart();

        assertThatThrownBy(() -> stagger.converge(STEP, 2, () -> false)).isInstanceOf(SolverGaveUpException.class);
    }

    private static StepCommands.Iteration iteration(double change, double displacement) {
        return new StepCommands.Iteration(new Update(change, displacement, SOLVED), new Update(change, 1, SOLVED), 0.5);
    }

    private final class Scripted implements RankGroup {
        @Override
        public int size() {
            return 1;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> R call(Command<R> command) {
            return (R) answers.remove();
        }

        @Override
        public void repartition() {
            throw new UnsupportedOperationException();
        }
    }
}
