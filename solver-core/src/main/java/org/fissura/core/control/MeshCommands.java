package org.fissura.core.control;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fissura.core.command.Command;
import org.fissura.core.command.Worker;
import org.fissura.core.estimate.SpaceError;
import org.fissura.core.fem.CrackCells;
import org.fissura.core.mesh.EntityTags;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.refine.Bisection;
import org.fissura.core.mesh.refine.CurveResolution;
import org.fissura.core.mesh.refine.Midpoints;
import org.fissura.core.mesh.refine.Snapping;
import org.fissura.core.mesh.select.SlitSeeds;
import org.fissura.core.model.Region;
import org.fissura.core.model.TagKind;
import org.fissura.core.post.MeshCensus;
import org.fissura.core.time.Step;

/** The commands that {@link AdaptiveMesh} sends to the subdomains. */
public final class MeshCommands {
    private MeshCommands() {}

    /** Bisects these cells, and others until the mesh conforms. */
    public static MeshCensus refine(Worker worker, BitSet cells) {
        worker.dropSolver();
        return snapAndReplace(Bisection.refine(worker.subdomain(), cells, worker.communicator()), worker);
    }

    static MeshCensus snapAndReplace(Subdomain bisected, Worker worker) {
        worker.replace(Snapping.toCurves(bisected, worker.problem(), worker.communicator()));
        return MeshCensus.of(worker.subdomain());
    }

    interface CensusCommand extends Command<MeshCensus> {
        @Override
        default MeshCensus combine(MeshCensus lowerRanks, MeshCensus nextRank) {
            return lowerRanks.combine(nextRank);
        }
    }

    record TakeCensus() implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            return MeshCensus.of(worker.subdomain());
        }
    }

    record Subdivide() implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            worker.dropSolver();
            return snapAndReplace(Bisection.subdivide(worker.subdomain(), worker.communicator()), worker);
        }
    }

    record MakePermanent() implements Command.Action {
        @Override
        public void execute(Worker worker) {
            worker.replace(Midpoints.makePermanent(worker.subdomain()));
        }
    }

    record EstimateSpaceError(double reduction) implements Command<SpaceError> {
        @Override
        public SpaceError run(Worker worker) {
            return worker.solver().estimator().estimate(reduction);
        }

        @Override
        public SpaceError combine(SpaceError lowerRanks, SpaceError nextRank) {
            return lowerRanks.combine(nextRank);
        }
    }

    /** Marks and refines cells, and prepares the same step on the new mesh, keeping the current trial solution. */
    record Refine(double threshold, Step step) implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            MeshCensus census = refine(worker, worker.solver().estimator().mark(threshold));
            worker.solver().scheme().prepare(step);
            return census;
        }
    }

    record RefineMarked() implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            return refine(worker, worker.markedCells());
        }
    }

    record ResolveCurves() implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            double[] curved = {worker.subdomain().mesh().curved().count()};
            worker.communicator().allReduceSum(curved);
            if (curved[0] > 0) {
                worker.dropSolver();
                worker.replace(CurveResolution.resolve(worker.subdomain(), worker.problem(), worker.communicator()));
            }
            return MeshCensus.of(worker.subdomain());
        }
    }

    /** One round of bisection, of the cells that the initial cracks cut and those at the broken tips of slits. */
    record RefineAlongCracks() implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            BitSet cells = cutCells(worker);
            cells.or(SlitSeeds.cellsOf(seeds(worker)));
            cells.and(worker.solver().estimator().mark(Double.NEGATIVE_INFINITY));
            return refine(worker, cells);
        }
    }

    /** One round of bisection, of the cells that are larger than the correlation length of a random field in them. */
    record RefineForRandomFields() implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            Mesh mesh = worker.subdomain().mesh();
            List<Region> regions = worker.problem().regions();
            double[] largest = new double[mesh.cellCount()];
            Arrays.fill(
                    largest,
                    regions.stream()
                            .filter(Region::coversEverything)
                            .mapToDouble(Region::correlationLength)
                            .min()
                            .orElse(Double.POSITIVE_INFINITY));
            double[] byRegion =
                    regions.stream().mapToDouble(Region::correlationLength).toArray();
            EntityTags tags = mesh.tags();
            for (int tag = 0; tag < tags.count(); tag++) {
                if (TagKind.REGION.matches(tags.label(tag))) {
                    largest[tags.cell(tag)] =
                            Math.min(largest[tags.cell(tag)], byRegion[TagKind.entryOf(tags.label(tag))]);
                }
            }
            BitSet cells = new BitSet();
            IntStream.range(0, largest.length)
                    .filter(cell -> mesh.size(cell) > largest[cell]
                            && worker.problem().refinement().mayBisect(mesh.size(cell)))
                    .forEach(cells::set);
            return refine(worker, cells);
        }
    }

    record RefineAroundCracks(double threshold) implements CensusCommand {
        @Override
        public MeshCensus run(Worker worker) {
            return refine(worker, worker.solver().estimator().mark(threshold));
        }
    }

    record BreakCracks() implements Command.Action {
        @Override
        public void execute(Worker worker) {
            Mesh mesh = worker.subdomain().mesh();
            EntityTags.Builder tags = new EntityTags.Builder();
            tags.addAll(mesh.tags(), 0);
            cutCells(worker).stream().forEach(cell -> tags.add(cell, mesh.allCorners(), TagKind.CRACKED.label(0)));
            tags.addAll(seeds(worker), 0);
            worker.replace(worker.subdomain().withTags(tags.build()));
        }
    }

    private static EntityTags seeds(Worker worker) {
        return worker.problem().model().seedsSlits()
                ? SlitSeeds.find(
                        worker.subdomain().mesh(), worker.solver().materials().length(), worker.communicator())
                : EntityTags.none();
    }

    private static BitSet cutCells(Worker worker) {
        CrackCells finder =
                new CrackCells(worker.subdomain().mesh(), worker.solver().cells());
        BitSet cut = new BitSet();
        worker.problem().conditions().cracks().forEach(crack -> cut.or(finder.cutBy(crack)));
        return cut;
    }
}
