#include "core/modules/modules.h"

#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/fit/scaled.h"
#include "core/modules/blocks.h"
#include "core/modules/catalogue.h"
#include "core/modules/consensus.h"
#include "core/modules/loose_members.h"
#include "core/modules/pair_support.h"
#include "core/modules/sampling.h"
#include "core/modules/substructure.h"
#include "core/modules/tally.h"
#include "core/network/linked_part.h"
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
  const std::unique_ptr<NoiseModel> noise = make_noise_model(scored, options, workers);
  const Network& network = noise->evidence().values;
  VertexSet all(network.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  const Blocks whole(network, {std::move(all)}, workers);
  std::vector<Sample> samples =
      sample_partitions(whole, Scope::kNetwork, random.stream(0), workers);

  Modules result;
  for (const Sample& sample : samples) result.background += sample.background;
  result.background /= static_cast<double>(samples.size());
  result.posterior = noise->posteriors(pair_support(network, samples, result.background, workers));
  result.noise = noise->report;
  if (result.noise.correlated) detach_loose_members(network, result.posterior, samples, workers);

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
  if (linked.listed_sum() > 0.0) {
    found.posterior_ratio =
        std::accumulate(found.posterior.begin(), found.posterior.end(), 0.0) / linked.listed_sum();
  }
  return in_whole(std::move(found), part, network.vertex_count());
}

Modules modules_of_values(const Network& network, std::uint64_t seed, Workers& workers,
                          const NoiseOptions& options) {
  if (options.noise != Noise::kRanks)
    return modules_of_probabilities(network, seed, workers, options);
  const RankedProbabilities learned = ranked_probabilities(network, seed, workers);
  Modules found = modules_of_probabilities(network.with_probabilities(learned.by_pair), seed,
                                           workers, {learned.noise});
  found.posterior = network.by_edge(std::move(found.posterior));
  found.learned_probability = network.by_edge(learned.by_pair);
  return found;
}

}  // namespace

Modules find_modules(const Network& network, std::uint64_t seed, Workers& workers,
                     const ModuleOptions& options) {
  if (!options.reference) return modules_of_values(network, seed, workers, options);
  const std::vector<Label> labels = labelled_pairs(network, *options.reference, options.noise);
  Modules found = modules_of_values(network, seed, workers, options);
  found.reference = learn_from_reference(network, labels, found.membership,
                                         found.learned_probability, found.posterior, workers);
  return found;
}

}  // namespace uncertainsbm
