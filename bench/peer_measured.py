"""Usage: peer_measured.py HITS VERTICES TRIALS SECONDS

Runs graph-tool's MeasuredBlockState for bench/peers.R, and prints three lines: the true and
false positive rates, each vertex's likeliest group, and each listed pair's posterior. The chain
starts from the pairs seen twice or more and a block model of them; its second half is averaged.
"""
import sys
import time

import numpy
from graph_tool import Graph, openmp_set_num_threads, seed_rng
from graph_tool.inference import MeasuredBlockState, PartitionModeState, minimize_blockmodel_dl


def graph_of(rows: numpy.ndarray, vertices: int) -> Graph:
    graph = Graph(directed=False)
    graph.add_vertex(vertices)
    graph.add_edge_list(rows[:, :2])
    return graph


def sample(rows: numpy.ndarray, vertices: int, trials: int, seconds: float) -> tuple:
    started = time.process_time()
    graph = graph_of(rows, vertices)
    first = minimize_blockmodel_dl(graph_of(rows[rows[:, 2] > 1], vertices))
    state = MeasuredBlockState(
        graph,
        n=graph.new_edge_property("int", val=trials),
        x=graph.new_edge_property("int", vals=rows[:, 2]),
        n_default=trials,
        nested=False,
        state_args={"b": graph.new_vertex_property("int", vals=first.get_blocks().a)},
    )
    state.set_state(first.g, first.g.new_edge_property("int", val=1))
    listed = rows[:, 0] * vertices + rows[:, 1]
    samples = []
    while len(samples) < 2 or time.process_time() - started < seconds:
        state.mcmc_sweep(niter=5)
        ends = numpy.sort(state.get_graph().get_edges(), axis=1)
        missed, found = state.get_p_posterior()
        spurious, absent = state.get_q_posterior()
        samples.append((
            [found / (missed + found), spurious / (spurious + absent)],
            state.get_block_state().get_blocks().a.copy(),
            numpy.isin(listed, ends[:, 0] * vertices + ends[:, 1]),
        ))
    rates, labels, edges = zip(*samples[len(samples) // 2 :])
    mode = PartitionModeState(list(labels[:: len(labels) // 200 + 1]), converge=True)
    return numpy.mean(rates, axis=0), list(mode.get_max(graph)), numpy.mean(edges, axis=0)


if __name__ == "__main__":
    numpy.random.seed(1)
    seed_rng(1)
    openmp_set_num_threads(1)
    hits = numpy.loadtxt(sys.argv[1], dtype=int)
    for line in sample(hits, int(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4])):
        print(*line)
