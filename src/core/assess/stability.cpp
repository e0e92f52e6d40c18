#include "core/assess/stability.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/network/links.h"
#include "core/support/random.h"
#include "core/support/sparse_sums.h"

namespace uncertainsbm {
namespace {

// Each refit leaves out one of this many equal parts of the vertices. Leaving out pairs instead
// would put false evidence against them into every clique.
constexpr std::size_t kParts = 5;

VertexSets sets_of(const Fit& fit) {
  VertexSets sets(static_cast<std::size_t>(fit.k));
  for (Vertex vertex = 0; vertex < fit.membership.size(); ++vertex) {
    sets[static_cast<std::size_t>(fit.membership[vertex])].push_back(vertex);
  }
  return sets;
}

std::vector<bool> kept_vertices(std::size_t count, std::size_t part, Random random) {
  std::vector<bool> kept(count);
  for (std::size_t vertex = 0; vertex < count; ++vertex) {
    const std::size_t place = random.below(vertex + 1);
    kept[vertex] = kept[place];
    kept[place] = vertex % kParts != part;
  }
  return kept;
}

VertexSets sets_found_in(const Network& network, const Analysis& analysis, std::uint64_t seed,
                         Workers& workers) {
  if (analysis.blocks) {
    FitOptions options = *analysis.blocks;
    options.noise = analysis.noise;
    options.seed = seed;
    for (int& k : options.k) k = std::min(k, static_cast<int>(network.sides().graph_vertices()));
    return sets_of(fit_sbm(network, options, workers));
  }
  ModuleOptions options;
  options.noise = analysis.noise;
  return analysis_of(find_modules(network, seed, workers, options), analysis.noise).sets;
}

// The linked members of the sets that the analysis finds among the kept vertices.
VertexSets refitted_sets(const Network& whole, const std::vector<bool>& kept,
                         const Analysis& analysis, std::uint64_t seed, Workers& workers) {
  const Sides& sides = whole.sides();
  std::vector<std::int32_t> number(kept.size()), from, to;
  std::vector<Vertex> original;
  std::vector<std::uint8_t> side;
  for (Vertex vertex = 0; vertex < kept.size(); ++vertex) {
    if (!kept[vertex]) continue;
    number[vertex] = static_cast<std::int32_t>(original.size());
    original.push_back(vertex);
    side.push_back(static_cast<std::uint8_t>(sides.of(vertex)));
  }
  std::vector<double> scores;
  for (std::size_t i = 0; i < whole.pairs().size(); ++i) {
    const Vertex low = whole.pairs()[i].low;
    const std::size_t high = sides.graph_vertex(whole.pairs()[i].high);
    if (!kept[low] || !kept[high]) continue;
    from.push_back(number[low]);
    to.push_back(number[high]);
    scores.push_back(whole.probabilities()[i]);
  }
  // Such a part may lack a whole side, which could not be fitted.
  if (scores.empty()) return {};
  EdgeList edges;
  edges.vertex_count = original.size();
  edges.edge_count = scores.size();
  edges.from = from.data();
  edges.to = to.data();
  edges.probability = scores.data();
  edges.kind = sides.kind();
  edges.side = side.data();
  const Values values = analysis.noise == Noise::kRanks ? Values::kScores : Values::kProbabilities;
  const Network part(edges, {Duplicates::kError, whole.unlisted(), values}, workers);
  const std::vector<bool> linked = linked_vertices(part);
  VertexSets sets = sets_found_in(part, analysis, seed, workers);
  for (std::vector<Vertex>& set : sets) {
    set.erase(std::remove_if(set.begin(), set.end(), [&](Vertex v) { return !linked[v]; }),
              set.end());
    for (Vertex& vertex : set) vertex = original[vertex];
  }
  return sets;
}

}  // namespace

Analysis analysis_of(const Fit& fit, Noise noise, bool degree_corrected) {
  FitOptions options;
  options.degree_corrected = degree_corrected;
  const std::vector<GroupCountScore>& tried = fit.diagnostics.scores;
  options.max_k = std::max(fit.k, tried.empty() ? 1 : tried.back().k);
  if (tried.size() <= 1) options.k = {fit.k};
  return {fit.membership, sets_of(fit), noise, options};
}

Analysis analysis_of(const Modules& modules, Noise noise) {
  VertexSets sets;
  for (const Module& set : modules.list) {
    if (set.kind != ModuleKind::kModule) continue;
    sets.emplace_back();
    for (const Member member : set.members) sets.back().push_back(member.vertex);
  }
  return {modules.membership, std::move(sets), noise, {}};
}

Agreement agreement(const Analysis& found, const VertexSets& refit,
                    const std::vector<bool>& present) {
  const auto total = static_cast<double>(std::count(present.begin(), present.end(), true));
  VertexSets refit_sets_of(present.size());
  for (Vertex other = 0; other < refit.size(); ++other) {
    for (const Vertex vertex : refit[other]) refit_sets_of[vertex].push_back(other);
  }
  Agreement result{std::vector<double>(found.sets.size(), std::nan("")),
                   std::vector<double>(present.size(), std::nan(""))};
  SparseSums shared(refit.size());
  for (std::size_t set = 0; set < found.sets.size(); ++set) {
    shared.clear();
    double size = 0.0;
    for (const Vertex vertex : found.sets[set]) {
      size += present[vertex] ? 1 : 0;
      for (const Vertex other : refit_sets_of[vertex]) shared.add(other, 1.0);
    }
    if (size < (found.blocks ? 1 : 3)) continue;  // No refit could find it.
    const auto best_among = [&](const auto& others) {
      double best = 0.0;
      for (const Vertex other : others) {
        const auto other_size = static_cast<double>(refit[other].size());
        const double both = shared[other];
        const double chance = size * other_size / total;
        if (both <= chance) continue;
        best = std::max(best, (both - chance) / (size + other_size - both - chance));
      }
      return best;
    };
    result.of_set[set] = best_among(shared.keys());
    for (const Vertex vertex : found.sets[set]) {
      if (!present[vertex] || found.membership[vertex] != static_cast<int>(set)) continue;
      result.of_vertex[vertex] = best_among(refit_sets_of[vertex]);
    }
  }
  return result;
}

Agreement repeat_analysis(const Network& scored, const Analysis& found, std::uint64_t seed,
                          std::size_t index, Workers& workers) {
  const Random round = Random(seed).stream(index / kParts);
  std::vector<bool> present = linked_vertices(scored);
  const std::vector<bool> kept = kept_vertices(present.size(), index % kParts, round);
  for (std::size_t v = 0; v < kept.size(); ++v) present[v] = present[v] && kept[v];
  const VertexSets refit =
      found.sets.empty() ? VertexSets()
                         : refitted_sets(scored, kept, found, round.stream(index).bits(), workers);
  return agreement(found, refit, present);
}

void OverRefits::add(const std::vector<double>& values) {
  count.resize(values.size());
  for (auto* part : {&mean, &lowest, &highest}) part->resize(values.size(), std::nan(""));
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) continue;
    mean[i] = ++count[i] == 1 ? values[i] : mean[i] + (values[i] - mean[i]) / count[i];
    lowest[i] = std::fmin(lowest[i], values[i]);
    highest[i] = std::fmax(highest[i], values[i]);
  }
}

}  // namespace uncertainsbm
