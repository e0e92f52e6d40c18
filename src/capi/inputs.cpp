#include "capi/inputs.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "core/fit/fit.h"
#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

// The size of the first release's struct. A later field must start at or beyond the size of every
// earlier release, not in its trailing padding.
constexpr std::size_t kFirstOptionsSize = offsetof(Options, k_scores) + sizeof(igraph_matrix_t*);

Options default_options() {
  const FitOptions fit;
  Options options{};
  options.struct_size = sizeof options;
  options.threads = 2;
  options.degree_corrected = fit.degree_corrected;
  options.max_k = fit.max_k;
  options.restarts = fit.restarts;
  options.max_sweeps = fit.max_sweeps;
  options.tolerance = fit.tolerance;
  options.noise = IGRAPH_UNCERTAIN_SBM_NOISE_LEARNED;
  options.unlisted_trials = -1;
  return options;
}

// C lets an enum hold any integer, but C++ may not load such a value as the enum.
template <typename Enum>
auto code_of(const Enum& field) {
  std::underlying_type_t<Enum> code = 0;
  std::memcpy(&code, &field, sizeof code);
  return code;
}

Duplicates read_duplicates(const Options& options) {
  const auto code = code_of(options.duplicates);
  switch (code) {
    case IGRAPH_UNCERTAIN_SBM_DUPLICATES_ERROR:
      return Duplicates::kError;
    case IGRAPH_UNCERTAIN_SBM_DUPLICATES_MAX:
      return Duplicates::kMax;
    case IGRAPH_UNCERTAIN_SBM_DUPLICATES_MIN:
      return Duplicates::kMin;
    case IGRAPH_UNCERTAIN_SBM_DUPLICATES_MEAN:
      return Duplicates::kMean;
    default:
      throw InputError(message(
          "`duplicates` must be an IGRAPH_UNCERTAIN_SBM_DUPLICATES_ constant, not ", code, "."));
  }
}

void check_not_empty(igraph_integer_t size, const char* name) {
  if (size == 0) throw InputError(message("`", name, "` is empty. Fill it, or pass NULL."));
}

EdgeList borrow_edges(const igraph_t* graph, const igraph_vector_t* probabilities,
                      const char* name) {
  if (graph == nullptr) throw InputError("`graph` must not be NULL.");
  if (probabilities != nullptr && igraph_vector_size(probabilities) != igraph_ecount(graph)) {
    throw InputError(message("`", name, "` must have one value for each of the ",
                             igraph_ecount(graph), " edges, but has ",
                             igraph_vector_size(probabilities), "."));
  }
  EdgeList edges;
  edges.vertex_count = static_cast<std::size_t>(igraph_vcount(graph));
  edges.edge_count = static_cast<std::size_t>(igraph_ecount(graph));
  // The arrays behind IGRAPH_FROM and IGRAPH_TO, which igraph_edge() swaps if undirected.
  edges.from = static_cast<const igraph_integer_t*>(VECTOR(graph->from));
  edges.to = static_cast<const igraph_integer_t*>(VECTOR(graph->to));
  if (!igraph_is_directed(graph)) std::swap(edges.from, edges.to);
  edges.probability = probabilities == nullptr ? nullptr : VECTOR(*probabilities);
  return edges;
}

// `edges` borrows `side`.
void read_kind(const igraph_t* graph, const Options& options, EdgeList& edges,
               std::vector<std::uint8_t>& side) {
  edges.kind = kind_of(options.directed, options.types != nullptr);
  if (options.directed && !igraph_is_directed(graph)) {
    throw InputError("`directed` needs a directed graph, but this one is undirected.");
  }
  if (options.types == nullptr) return;
  if (igraph_vector_bool_size(options.types) != igraph_vcount(graph)) {
    throw InputError(message("`types` must have one value for each of the ", igraph_vcount(graph),
                             " vertices, but has ", igraph_vector_bool_size(options.types), "."));
  }
  side.assign(VECTOR(*options.types), VECTOR(*options.types) + edges.vertex_count);
  edges.side = side.data();
}

Trials read_trials(const Options& options) {
  Trials trials;
  trials.listed = read_reals(options.trials, "trials");
  if (read_int(options.unlisted_trials, "unlisted_trials", -1) >= 0) {
    if (trials.listed.empty()) throw InputError("`unlisted_trials` needs `trials`. Give both.");
    trials.unlisted = static_cast<double>(options.unlisted_trials);
  } else if (trials.listed.size() == 1) {
    trials.unlisted = trials.listed[0];
  }
  return trials;
}

ReferenceOptions read_reference(const Options& options, const Network& network) {
  if (options.reference == nullptr) return {};
  const auto size = static_cast<std::size_t>(igraph_vector_int_size(options.reference));
  if (size != network.edge_count()) {
    throw InputError(message("`reference` must have one value for each of the ",
                             network.edge_count(), " edges, but has ", size, "."));
  }
  std::vector<Label> labels;
  for (std::size_t edge = 0; edge < size; ++edge) {
    const igraph_integer_t value = VECTOR(*options.reference)[edge];
    if (value < -1 || value > 1) {
      throw InputError(message("`reference` has ", value, " for edge ", edge,
                               ". Give 1 for real, 0 for false, or -1 for unknown."));
    }
    if (value >= 0) labels.push_back({edge, value == 1});
  }
  return {std::move(labels)};
}

SourceColumn read_source(const igraph_uncertain_source_t& source, igraph_integer_t number) {
  if (source.values == nullptr)
    throw InputError(message("The `values` of source ", number, " must not be NULL."));
  SourceColumn column{message(number), {read_noise(source.noise), {}}, {}, {}};
  Trials& trials = column.measurement.trials;
  trials.listed = read_reals(source.trials, "trials");
  if (trials.listed.size() == 1) trials.unlisted = trials.listed[0];
  const double* values = VECTOR(*source.values);
  column.values.assign(values, values + igraph_vector_size(source.values));
  std::replace(column.values.begin(), column.values.end(), 0.0, std::nan(""));
  if (source.measured != nullptr) {
    const igraph_bool_t* measured = VECTOR(*source.measured);
    column.measured.assign(measured, measured + igraph_vector_bool_size(source.measured));
  }
  return column;
}

std::vector<SourceColumn> read_sources(const Options& options, const EdgeList& edges,
                                       const Measurement& common) {
  if (edges.probability != nullptr || common.noise != Noise::kLearned ||
      !common.trials.listed.empty()) {
    throw InputError(
        "With `sources`, each has its own values, `noise` and `trials`. Pass NULL for "
        "`probabilities`, and leave those two options at their defaults.");
  }
  if (options.sources == nullptr)
    throw InputError("`source_count` needs `sources`. Give both, or neither.");
  std::vector<SourceColumn> columns;
  columns.reserve(static_cast<std::size_t>(read_int(options.source_count, "source_count", 1)));
  for (igraph_integer_t source = 0; source < options.source_count; ++source)
    columns.push_back(read_source(options.sources[source], source));
  return columns;
}

Network read_network(const igraph_t* graph, const igraph_vector_t* probabilities,
                     const Options& options, DataOptions& data, std::vector<double>& listed,
                     Workers& workers) {
  data.noise = read_noise(options.noise);
  data.trials = read_trials(options);
  EdgeList edges = borrow_edges(graph, probabilities, "probabilities");
  std::vector<std::uint8_t> side;
  read_kind(graph, options, edges, side);
  if (options.sources != nullptr || options.source_count != 0) {
    std::vector<SourceColumn> columns = read_sources(options, edges, data);
    const auto is_paper = [](const auto& one) { return one.measurement.noise == Noise::kPaper; };
    if (std::all_of(columns.begin(), columns.end(), is_paper)) data.noise = Noise::kPaper;
    data.sources = checked_sources(edges, read_duplicates(options), std::move(columns), workers);
    listed.assign(edges.edge_count, 1.0);
    edges.probability = listed.data();
  }
  return {edges, {read_duplicates(options), options.unlisted, data.values()}, workers};
}

}  // namespace

Options read_options(const Options* given) {
  Options options = default_options();
  if (given == nullptr) return options;
  if (given->struct_size < kFirstOptionsSize || given->struct_size > sizeof options) {
    throw InputError(
        "`options` was not filled by igraph_uncertain_sbm_options_init(), or the program was "
        "compiled for a later release of this library.");
  }
  std::memcpy(&options, given, given->struct_size);
  return options;
}

Noise read_noise(const igraph_uncertain_sbm_noise_t& noise) {
  const auto code = code_of(noise);
  switch (code) {
    case IGRAPH_UNCERTAIN_SBM_NOISE_LEARNED:
      return Noise::kLearned;
    case IGRAPH_UNCERTAIN_SBM_NOISE_PAPER:
      return Noise::kPaper;
    case IGRAPH_UNCERTAIN_SBM_NOISE_RANKS:
      return Noise::kRanks;
    default:
      throw InputError(
          message("`noise` must be an IGRAPH_UNCERTAIN_SBM_NOISE_ constant, not ", code, "."));
  }
}

int read_int(igraph_integer_t value, const char* name, int lowest) {
  constexpr int kHighest = std::numeric_limits<int>::max();
  if (value < lowest) {
    throw InputError(message("`", name, "` must be at least ", lowest, ", not ", value, "."));
  }
  if (value > kHighest) {
    throw InputError(message("`", name, "` must be at most ", kHighest, ", not ", value, "."));
  }
  return static_cast<int>(value);
}

std::vector<int> read_ints(const igraph_vector_int_t* values, const char* name, int lowest) {
  if (values == nullptr) return {};
  check_not_empty(igraph_vector_int_size(values), name);
  std::vector<int> result(static_cast<std::size_t>(igraph_vector_int_size(values)));
  std::transform(VECTOR(*values), VECTOR(*values) + result.size(), result.begin(),
                 [&](igraph_integer_t value) { return read_int(value, name, lowest); });
  return result;
}

std::vector<double> read_reals(const igraph_vector_t* values, const char* name) {
  if (values == nullptr) return {};
  check_not_empty(igraph_vector_size(values), name);
  return {VECTOR(*values), VECTOR(*values) + igraph_vector_size(values)};
}

std::vector<double> read_square(const igraph_matrix_t* values, const char* name) {
  if (values == nullptr) return {};
  if (igraph_matrix_nrow(values) != igraph_matrix_ncol(values)) {
    throw InputError(message("`", name, "` must be square, not ", igraph_matrix_nrow(values),
                             " by ", igraph_matrix_ncol(values), "."));
  }
  return read_reals(&values->data, name);
}

Observed::Observed(const igraph_t* graph, const igraph_vector_t* probabilities,
                   const Options& options, Workers& workers, Warnings& warnings)
    : network(read_network(graph, probabilities, options, data, listed, workers)) {
  if (network.loop_count() > 0) {
    warnings.add(message("Ignoring ", network.loop_count(),
                         network.loop_count() == 1 ? " loop" : " loops",
                         ": the model has no edge from a vertex to itself."));
  }
  data.reference = read_reference(options, network).reference;
}

Network read_posteriors(const igraph_t* graph, const igraph_vector_t* posterior,
                        const Options& options, std::vector<double>& storage, Workers& workers) {
  EdgeList edges = borrow_edges(graph, posterior, "posterior");
  std::vector<std::uint8_t> side;
  read_kind(graph, options, edges, side);
  if (edges.probability != nullptr) {
    storage.assign(edges.probability, edges.probability + edges.edge_count);
    for (std::size_t edge = 0; edge < storage.size(); ++edge) {
      if (VECTOR(graph->from)[edge] == VECTOR(graph->to)[edge]) storage[edge] = 0.0;
    }
    edges.probability = storage.data();
  }
  return {edges, {Duplicates::kMax, 0.0}, workers};
}

Network read_fitted(const igraph_t* graph, std::vector<double>& by_edge, const Options& options,
                    Workers& workers) {
  EdgeList edges = borrow_edges(graph, nullptr, "probabilities");
  for (std::size_t edge = 0; edge < by_edge.size(); ++edge) {
    if (VECTOR(graph->from)[edge] == VECTOR(graph->to)[edge]) by_edge[edge] = 0.0;
  }
  edges.probability = by_edge.data();
  std::vector<std::uint8_t> side;
  read_kind(graph, options, edges, side);
  return {edges, {read_duplicates(options), options.unlisted}, workers};
}

}  // namespace uncertainsbm::capi

void igraph_uncertain_sbm_options_init_size(igraph_uncertain_sbm_options_t* options, size_t size) {
  if (options == nullptr) return;
  igraph_uncertain_sbm_options_t defaults = uncertainsbm::capi::default_options();
  defaults.struct_size = size;
  std::memcpy(options, &defaults, std::min(size, sizeof defaults));
}
