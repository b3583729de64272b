package org.fissura.core.mesh.select;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fissura.core.mesh.DisjointSets;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Renumbering;
import org.fissura.core.mesh.SharedNodes;
import org.fissura.core.parallel.Communicator;

/** Finds the connected bodies of a distributed mesh. Cells that share a node belong to the same body. */
public final class ConnectedBodies {
    private ConnectedBodies() {}

    /** Returns for each node the lowest node id in its body. This call is collective. */
    public static long[] ofNodes(Mesh mesh, Communicator communicator) {
        return ofNodes(mesh, node -> true, communicator);
    }

    /** The same, if only some nodes join their cells. Each other node is a body of its own. */
    public static long[] ofNodes(Mesh mesh, IntPredicate joins, Communicator communicator) {
        int[] roots = localRoots(mesh, joins);
        long[] bodyIds = mesh.nodeIds().clone();
        for (int node = 0; node < roots.length; node++) {
            bodyIds[roots[node]] = Math.min(bodyIds[roots[node]], bodyIds[node]);
        }
        SharedNodes sharedNodes = mesh.sharedNodes();
        double[] changes = new double[1];
        do {
            changes[0] = 0;
            for (int n = 0; n < sharedNodes.neighbourCount(); n++) {
                communicator.send(
                        sharedNodes.rank(n),
                        Renumbering.pick(bodyIds, Renumbering.pick(roots, 1, sharedNodes.nodes(n))));
            }
            for (int n = 0; n < sharedNodes.neighbourCount(); n++) {
                long[] theirs = communicator.receiveLongs(sharedNodes.rank(n));
                for (int k = 0; k < theirs.length; k++) {
                    int root = roots[sharedNodes.nodes(n)[k]];
                    if (theirs[k] < bodyIds[root]) {
                        bodyIds[root] = theirs[k];
                        changes[0]++;
                    }
                }
            }
            communicator.allReduceSum(changes);
        } while (changes[0] > 0);
        return Renumbering.pick(bodyIds, roots);
    }

    private static int[] localRoots(Mesh mesh, IntPredicate joins) {
        DisjointSets sets = new DisjointSets(mesh.nodeCount());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int first = -1;
            for (int corner = 0; corner < mesh.corners(); corner++) {
                int node = mesh.node(cell, corner);
                if (joins.test(node)) {
                    first = first < 0 ? node : first;
                    sets.join(first, node);
                }
            }
        }
        return IntStream.range(0, mesh.nodeCount()).map(sets::root).toArray();
    }
}
