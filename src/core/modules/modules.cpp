#include "core/modules/modules.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/fit/rounds.h"
#include "core/modules/blocks.h"
#include "core/modules/catalogue.h"
#include "core/modules/consensus.h"
#include "core/modules/loose_members.h"
#include "core/modules/pair_support.h"
#include "core/modules/sampling.h"
#include "core/modules/substructure.h"
#include "core/modules/tally.h"
#include "core/network/folded.h"
#include "core/network/linked_part.h"
#include "core/observe/conclusion.h"
#include "core/support/errors.h"
#include "core/support/memory.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

Modules no_modules(const Network& network) {
  Modules result;
  result.membership.assign(network.vertex_count(), kNoModule);
  result.probability.assign(network.vertex_count(), 1.0);
  result.posterior.assign(network.probabilities(),
                          network.probabilities() + network.pairs().size());
  result.background = network.density();
  return result;
}

void check_memory(const Network& network, int threads) {
  const double need = sampling_memory(network, threads);
  if (need <= memory_limit()) return;
  throw SizeError(message("Modules in ", network.vertex_count(), " linked vertices and ",
                          network.pairs().size(), " pairs need about ", std::ceil(need / 1e6),
                          " MB of memory, but there are only ", std::floor(memory_limit() / 1e6),
                          " MB. Use a subgraph, or a larger machine."));
}

// Searches each group that is large enough as a network of its own.
void catalogue_groups(const Network& network, std::vector<VertexSet> groups, const Random& random,
                      Catalogue& catalogue, Workers& workers) {
  std::vector<VertexSet> large;
  for (VertexSet& group : groups) {
    if (group.size() > kSmallestModule) {
      large.push_back(std::move(group));
    } else {
      catalogue.add_module(group);
    }
  }
  if (large.empty()) return;
  const Blocks blocks(network, std::move(large), workers);
  Tally inner(sample_partitions(blocks, Scope::kGroups, random, workers));
  const std::vector<std::vector<VertexSet>> cores = find_cores(blocks, inner, workers);
  for (std::size_t block = 0; block < cores.size(); ++block) {
    workers.checkpoint();
    catalogue.add_with_cores(blocks.members[block], cores[block], blocks, inner);
  }
}

// `network` has a link. The result has one posterior for each pair.
Modules modules_of_linked(const Network& scored, const NoiseOptions& options, const Random& random,
                          Workers& workers) {
  check_memory(scored, workers.size());
  NoiseModel noise(scored, options, workers);
  const std::vector<double> expected = noise.posteriors({});
  const Network network = scored.with_probabilities(expected.data(), scored.unlisted());
  VertexSet all(network.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  const Blocks whole(network, {std::move(all)}, workers);
  std::vector<Sample> samples =
      sample_partitions(whole, Scope::kNetwork, random.stream(0), workers);

  Modules result;
  for (const Sample& sample : samples) result.background += sample.background;
  result.background /= static_cast<double>(samples.size());
  result.posterior = noise.posteriors(pair_support(network, samples, result.background, workers));
  result.noise = noise.report;
  detach_loose_members(network, result.posterior, result.noise.correlation, samples, workers);

  Tally tally(std::move(samples));
  std::vector<VertexSet> groups = consensus(whole, tally, workers);
  add_trios(whole, tally, groups, workers);
  Catalogue catalogue(tally);
  catalogue_groups(network, std::move(groups), random.stream(1), catalogue, workers);
  catalogue.finish(result);
  return result;
}

Modules in_whole(Modules found, const LinkedPart& part, std::size_t vertices) {
  const std::vector<int> membership =
      std::exchange(found.membership, std::vector(vertices, kNoModule));
  const std::vector<double> probability =
      std::exchange(found.probability, std::vector(vertices, 1.0));
  for (std::size_t vertex = 0; vertex < membership.size(); ++vertex) {
    found.membership[part.whole_vertex(vertex)] = membership[vertex];
    found.probability[part.whole_vertex(vertex)] = probability[vertex];
  }
  for (Module& entry : found.list) {
    for (Member& member : entry.members) member.vertex = part.whole_vertex(member.vertex);
  }
  found.posterior = part.by_edge(std::move(found.posterior));
  return found;
}

Modules modules_of_probabilities(const Network& network, std::uint64_t seed, Workers& workers,
                                 const NoiseOptions& options) {
  // A dense network keeps some unlinked vertices, for its modules to stand out against.
  constexpr double kMostDensity = 0.1;
  const LinkedPart part(network, 0, kMostDensity, workers);
  const Network& linked = part.network();
  Modules found = linked.vertex_count() >= kSmallestModule && !linked.pairs().empty()
                      ? modules_of_linked(linked, options, Random(seed), workers)
                      : no_modules(linked);
  return in_whole(std::move(found), part, network.vertex_count());
}

Modules modules_of_values(const Network& network, std::uint64_t seed, Workers& workers,
                          const ModuleOptions& options) {
  if (!options.sources && options.values() == Values::kProbabilities)
    return modules_of_probabilities(network, seed, workers, options);
  // Modules teach no scale, so a block model does.
  NoiseModel noise(network, options, workers);
  FitOptions blocks;
  blocks.seed = seed;
  if (noise.scale().can_learn()) fit_in_rounds(noise, blocks, workers);
  // Only several sources come here with directions, which each scored apart.
  std::optional<Folded> folded;
  if (network.sides().tied()) folded.emplace(noise.network(), workers);
  Modules found =
      modules_of_probabilities(folded ? folded->network() : noise.network(), seed, workers, {});
  if (folded) found.posterior = folded->unfold(found.posterior);
  found.posterior = network.by_edge(std::move(found.posterior));
  found.scale = noise.learned_scale();
  return found;
}

// The two directions of a pair are trials of one edge, so their counts add up.
Modules modules_of_directions(const Network& network, std::uint64_t seed, Workers& workers,
                              ModuleOptions options) {
  const Folded folded(network, workers);
  const std::vector<double> tried = trials_by_pair(network, options.trials.listed);
  const double unlisted = options.trials.unlisted.value_or(0.0);
  if (options.trials.unlisted) options.trials.unlisted = 2 * unlisted;
  std::vector<double> hits(folded.network().pairs().size());
  if (!hits.empty()) options.trials.listed.assign(hits.size(), 2 * unlisted);
  for (std::size_t pair = 0; pair < tried.size(); ++pair) {
    hits[folded.pair_of(pair)] += network.probabilities()[pair];
    options.trials.listed[folded.pair_of(pair)] += tried[pair] - unlisted;
  }
  Modules found =
      modules_of_values(folded.network().with_probabilities(hits.data()), seed, workers, options);
  found.posterior = network.by_edge(folded.unfold(found.posterior));
  found.scale->probability = network.by_edge(folded.unfold(found.scale->probability));
  return found;
}

bool has_trials(const NoiseOptions& options) {
  if (!options.sources) return options.values() == Values::kHits;
  return std::any_of(options.sources->begin(), options.sources->end(), [](const Source& source) {
    return source.column.measurement.values() == Values::kHits;
  });
}

}  // namespace

Modules find_modules(const Network& network, std::uint64_t seed, Workers& workers,
                     const ModuleOptions& options) {
  const bool directed = network.sides().tied();
  if (network.sides().bipartite() || (directed && !has_trials(options))) {
    throw InputError(
        "A module has neither direction nor sides. Leave out `bipartite` (in C, `types`), and set "
        "`directed` only with `trials`, to add up the counts of each pair's two directions.");
  }
  std::vector<Label> labels;
  if (options.reference) labels = labelled_pairs(network, *options.reference, options.noise);
  Modules found = directed && !options.sources
                      ? modules_of_directions(network, seed, workers, options)
                      : modules_of_values(network, seed, workers, options);
  conclude_edges(network, labels, found, workers);
  found.flaws = score_flaws(network, found.scale, found.membership, workers);
  return found;
}

}  // namespace uncertainsbm
