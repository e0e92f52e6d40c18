#include "core/observe/local_evidence.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/network/adjacency.h"
#include "core/network/end_sums.h"
#include "core/network/folded.h"
#include "core/support/tabulate.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// At most kMostPartners links that stand in for a vertex's own in any sum, so that a pair of hubs
// costs no more than another. Strong links are kept, and weak ones pool their weight in turn.
std::vector<Link> sampled_links(const Adjacency& links, std::size_t vertex) {
  const Adjacency::Links all = links.of(vertex);
  if (all.size() <= tuning::kMostPartners) return {all.begin(), all.end()};
  const double unit = links.strength()[vertex] / static_cast<double>(tuning::kMostPartners);
  std::vector<Link> sample;
  double pooled = unit / 2;
  for (const Link& link : all) {
    const auto weight = static_cast<double>(link.weight);
    if (weight > unit) {
      sample.push_back(link);
    } else if ((pooled += weight) > unit) {
      pooled -= unit;
      sample.push_back({link.other, static_cast<float>(unit)});
    }
  }
  return sample;
}

// In four sums, so that no addition waits for the one before it.
float dot(const std::vector<Link>& links, const std::vector<float>& row) {
  std::array<float, 4> sums{};
  std::size_t at = 0;
  for (; at + sums.size() <= links.size(); at += sums.size()) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < 4; ++i) sums[i] += links[at + i].weight * row[links[at + i].other];
  }
  for (; at < links.size(); ++at) sums[0] += links[at].weight * row[links[at].other];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace

std::vector<double> shared_weight(const Network& network, const std::vector<double>& weights,
                                  Workers& workers) {
  const Adjacency links(network, weights.data(), workers);
  constexpr std::size_t kVerticesPerTask = 64;
  const std::size_t n = links.vertex_count();
  std::vector<float> by_link = large_vector<float>(links.link_count());
  std::vector<std::vector<Link>> sampled(n);
  workers.for_ranges(n, kVerticesPerTask, [&](std::size_t begin, std::size_t end) {
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      sampled[vertex] = sampled_links(links, vertex);
    }
  });
  std::vector<std::vector<float>> rows(static_cast<std::size_t>(workers.size()));
  workers.for_each(
      (n + kVerticesPerTask - 1) / kVerticesPerTask, [&](std::size_t task, int worker) {
        std::vector<float>& row = rows[static_cast<std::size_t>(worker)];
        row.resize(n);
        const std::size_t first = task * kVerticesPerTask;
        for (std::size_t vertex = first; vertex < std::min(n, first + kVerticesPerTask); ++vertex) {
          workers.checkpoint();
          const Adjacency::Links own = links.of(vertex);
          for (const Link& link : own) row[link.other] = link.weight;
          for (const Link& link : own) {
            // The end with more links does the pair, by going through the other's.
            const Adjacency::Links theirs = links.of(link.other);
            if (std::pair(theirs.size(), std::size_t{link.other}) > std::pair(own.size(), vertex))
              continue;
            by_link[links.index_of(link)] = dot(sampled[link.other], row);
          }
          for (const Link& link : own) row[link.other] = 0;
        }
      });
  std::vector<double> by_pair = large_vector<double>(network.pairs().size());
  links.for_each_pair(network, workers,
                      [&](std::size_t pair, std::size_t of_low, std::size_t of_high) {
                        by_pair[pair] = static_cast<double>(by_link[of_low] + by_link[of_high]);
                      });
  return by_pair;
}

LocalEvidence local_evidence(const Network& network, Workers& workers) {
  const std::vector<Pair>& pairs = network.pairs();
  const double* scores = network.probabilities();
  // A pair listed at the unlisted probability is the same as one that is not listed.
  const auto excess = [&](std::size_t pair) {
    return std::max(scores[pair] - network.unlisted(), 0.0);
  };
  const std::vector<double> squares = tabulate(
      pairs.size(), workers, [&](std::size_t pair) { return excess(pair) * excess(pair); });
  const auto doubt = [&](std::size_t pair) { return excess(pair) > 0 ? 1 - scores[pair] : 0.0; };
  const auto sums = sum_at_ends(network, workers, [&](std::size_t pair) {
    return std::array{squares[pair] * squares[pair], doubt(pair)};
  });
  LocalEvidence evidence;
  evidence.shared = shared_weight(network, squares, workers);
  evidence.partners = tabulate(pairs.size(), workers, [&](std::size_t pair) {
    const auto norm = [&](Vertex end) { return sums[end][0] - squares[pair] * squares[pair]; };
    const double lengths =
        std::sqrt(std::max(norm(pairs[pair].low) * norm(pairs[pair].high), 1e-12));
    return std::log(std::min(evidence.shared[pair] / lengths, 1.0) + tuning::kLeastOverlap);
  });
  evidence.stickiness = tabulate(pairs.size(), workers, [&](std::size_t pair) {
    const auto false_pairs = [&](Vertex end) { return 1 + sums[end][1] - doubt(pair); };
    return std::log(std::min(false_pairs(pairs[pair].low), false_pairs(pairs[pair].high)));
  });
  // No partner is shared across two sides. With direction, one counts whichever way it is linked.
  if (network.sides().tied()) {
    const Folded folded(network, workers);
    const LocalEvidence either_way = local_evidence(folded.network(), workers);
    evidence.partners = folded.unfold(either_way.partners);
    evidence.shared = folded.unfold(either_way.shared);
  }
  return evidence;
}

}  // namespace uncertainsbm
