#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "capi/handle.h"
#include "capi/outputs.h"
#include "core/predict/fitted_pairs.h"
#include "core/predict/predict.h"
#include "core/simulate/posterior_draw.h"
#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

std::vector<Pair> read_queries(const igraph_vector_int_t* pairs, const Network& network) {
  if (pairs == nullptr) throw InputError("`pairs` must not be NULL. Give two vertex ids for each.");
  const igraph_integer_t size = igraph_vector_int_size(pairs);
  if (size % 2 != 0) {
    throw InputError(
        message("`pairs` must have two vertex ids for each pair, but has ", size, "."));
  }
  const auto vertices = static_cast<igraph_integer_t>(network.sides().graph_vertices());
  const auto vertex_at = [&](igraph_integer_t at) {
    const igraph_integer_t id = VECTOR(*pairs)[at];
    if (id < 0 || id >= vertices) {
      throw InputError(message("Each of `pairs` must be two vertices of the fit, but pair ", at / 2,
                               " has ", id, ". Give ids from 0 and below ", vertices, "."));
    }
    return static_cast<Vertex>(id);
  };
  std::vector<Pair> queries;
  for (igraph_integer_t at = 0; at < size; at += 2) {
    const Vertex from = vertex_at(at);
    const Vertex to = vertex_at(at + 1);
    queries.push_back(from == to ? Pair{from, to} : network.pair_between(from, to));
  }
  return queries;
}

std::vector<Vertex> ends_of(const std::vector<Pair>& pairs, const Sides& sides) {
  std::vector<Vertex> ends;
  ends.reserve(2 * pairs.size());
  for (const Pair pair : pairs) {
    ends.push_back(pair.low);
    ends.push_back(static_cast<Vertex>(sides.graph_vertex(pair.high)));
  }
  return ends;
}

void write_draws(const std::vector<PosteriorDraw>& draws, const Sides& sides,
                 igraph_graph_list_t* graphs, igraph_vector_int_list_t* memberships) {
  const auto count = static_cast<igraph_integer_t>(draws.size());
  if (memberships != nullptr) {
    call_igraph(igraph_vector_int_list_resize, memberships, count);
    igraph_integer_t index = 0;
    for (const PosteriorDraw& draw : draws) {
      write_vector(draw.membership, igraph_vector_int_list_get_ptr(memberships, index++));
    }
  }
  if (graphs == nullptr) return;
  igraph_graph_list_clear(graphs);
  for (const PosteriorDraw& draw : draws) {
    igraph_t graph;
    create_graph(ends_of(draw.edges, sides), sides.graph_vertices(), sides.tied(), &graph);
    std::unique_ptr<igraph_t, void (*)(igraph_t*)> owner(&graph, igraph_destroy);
    call_igraph(igraph_graph_list_push_back, graphs, &graph);
    static_cast<void>(owner.release());  // The list has taken it over.
  }
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_uncertain_fit_predict(const igraph_uncertain_fit_t* fit,
                                            const igraph_vector_int_t* pairs,
                                            igraph_vector_t* posterior) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Network& network = *block_model(fit, "predictions").network;
    const std::vector<Pair> queries = read_queries(pairs, network);
    const Monitor monitor = igraph_monitor("Prediction from an uncertain block model: ");
    Workers workers(static_cast<int>(fit->options.threads), monitor);
    const PairPosteriors found = predict_pairs(network, fitted_pairs(network, fit->fit),
                                               fit->fit.posterior.data(), queries, workers);
    monitor(1.0);
    write_vector(found.posterior, posterior);
  });
}

igraph_error_t igraph_uncertain_fit_missing_edges(const igraph_uncertain_fit_t* fit,
                                                  igraph_integer_t count,
                                                  igraph_vector_int_t* pairs,
                                                  igraph_vector_t* prior,
                                                  igraph_vector_t* posterior) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Network& network = *block_model(fit, "predictions").network;
    const auto wanted = static_cast<std::size_t>(read_int(count, "count", 0));
    const Monitor monitor = igraph_monitor("Missing edges of an uncertain block model: ");
    Workers workers(static_cast<int>(fit->options.threads), monitor);
    const std::vector<MissingEdge> edges =
        likeliest_missing_edges(network, fitted_pairs(network, fit->fit), wanted, workers);
    monitor(1.0);
    write_vector(ends_of(column_of(edges, &MissingEdge::pair), network.sides()), pairs);
    write_vector(column_of(edges, &MissingEdge::prior), prior);
    write_vector(column_of(edges, &MissingEdge::posterior), posterior);
  });
}

igraph_error_t igraph_uncertain_fit_sample(const igraph_uncertain_fit_t* fit,
                                           igraph_integer_t count, igraph_graph_list_t* graphs,
                                           igraph_vector_int_list_t* memberships) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Network& network = *block_model(fit, "draws").network;
    const int wanted = read_int(count, "count", 0);
    const Random random(igraph_seed());
    const Monitor monitor = igraph_monitor("Draws from an uncertain block model: ");
    Workers workers(static_cast<int>(fit->options.threads), monitor);
    const PosteriorSampler sampler(network, fit->fit, workers);
    std::vector<PosteriorDraw> draws;
    for (int index = 0; index < wanted; ++index) {
      workers.report(static_cast<double>(index) / wanted);
      workers.checkpoint();
      draws.push_back(sampler.draw(random.stream(static_cast<std::uint64_t>(index)), workers));
    }
    monitor(1.0);
    write_draws(draws, network.sides(), graphs, memberships);
  });
}
