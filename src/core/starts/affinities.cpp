#include "core/starts/affinities.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace uncertainsbm {
namespace {

// The blocks that the data say something about. They are no more than the listed pairs.
BlockTable telling_blocks(const Problem& problem, const Labels& labels,
                          const std::vector<double>& sizes, const SidedGroups& sides) {
  std::vector<CountRow> kept(sizes.size());
  const auto keep = [&](Group r, Group s) {
    if (!sides.join(r, s) || kept[r][s] > 0) return;
    kept[r].add(s, 1);
    kept[s].add(r, 1);
  };
  for (const Pair& pair : problem.network.pairs()) keep(labels[pair.low], labels[pair.high]);
  Labels by_size(sizes.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::sort(by_size.begin(), by_size.end(), [&](Group r, Group s) { return sizes[r] > sizes[s]; });
  for (const Group r : by_size) {
    keep(r, static_cast<Group>(sides.twin(r)));
    for (const Group s : by_size) {
      if (problem.network.density() * sizes[r] * sizes[s] < 1) break;
      keep(r, s);
    }
  }
  return BlockTable(kept);
}

// For each block, over ordered pairs of vertices: the listed scores above the unlisted one.
struct BlockSums {
  BlockSums(const Problem& problem, const Labels& labels, const Model& model)
      : scores(model.affinity.filled(0.0)) {
    const Network& network = problem.network;
    const auto sum_over = [&](std::size_t begin, std::size_t end) {
      BlockTable sums = scores.filled(0.0);
      double squares = 0.0;
      for (std::size_t pair = begin; pair < end; ++pair) {
        const Group r = labels[network.pairs()[pair].low];
        const Group s = labels[network.pairs()[pair].high];
        const double excess = network.probabilities()[pair] - network.unlisted();
        sums(r, s) += excess;
        if (model.sides.between(r, s)) squares += excess * excess / problem.weight_of(pair);
      }
      return std::pair(std::move(sums), squares);
    };
    const std::size_t pairs = scores.k() > 1 ? network.pairs().size() : 0;
    for (const auto& [sums, squares] :
         problem.workers.map_ranges(pairs, Workers::kCheapPiece + 16 * scores.size(), sum_over)) {
      for (std::size_t at = 0; at < scores.size(); ++at) scores[at] += sums[at];
      squares_between += squares;
    }
    scores.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
      if (r <= s) scores[scores.mirror(at)] = scores[at] += scores[scores.mirror(at)];
    });
  }

  BlockTable scores;
  double squares_between = 0.0;
};

// A block's mean score moves only by the information fraction of its affinity; this undoes that.
double affinity_of(const Network& network, double mean_excess, double information) {
  const double ratio = (network.unlisted() + mean_excess) / network.density();
  return std::max(1 + (ratio - 1) / information, 0.1 * ratio + 0.01);
}

// Most pairs of small groups share too few edges to tell their omega. They borrow from the others
// through a gamma prior, whose shape follows from how much the blocks vary beyond chance.
void pool_affinities(const Problem& problem, const BlockSums& sums,
                     const std::vector<double>& sizes, Model& model) {
  std::vector<double> squares = sizes;
  for (double& size : squares) size *= size;
  const auto over_rest = [&](const std::vector<double>& values) {
    return std::inner_product(values.begin(), values.end(), model.rest_sums(values).begin(), 0.0) /
           2;
  };
  double all_pairs = 1e-9 + over_rest(sizes);
  double square_pairs = over_rest(squares);
  double all_scores = 0.0;
  double square_scores = 0.0;
  double products = 0.0;
  sums.scores.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (s >= r || !model.sides.between(r, s)) return;
    all_pairs += sizes[r] * sizes[s];
    square_pairs += squares[r] * squares[s];
    all_scores += sums.scores[at];
    square_scores += sums.scores[at] * sums.scores[at];
    products += sums.scores[at] * sizes[r] * sizes[s];
  });
  const double mean = all_scores / all_pairs;
  const double information = std::min(problem.information.per_edge(1), 1.0);
  const double pooled = affinity_of(problem.network, mean, information);
  const double per_pair = information * problem.network.density() * pooled;
  const double scatter =
      square_scores - 2 * mean * products + mean * mean * square_pairs - sums.squares_between;
  const double scale = per_pair * per_pair * square_pairs;
  model.pooling = scale / std::max(scatter, 1e-3 * scale + 1e-300);
  const auto drawn_in = [&](double affinity, double pairs) {
    const double own = per_pair * pairs + 1e-300;
    return (own * affinity + model.pooling * pooled) / (own + model.pooling);
  };
  model.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (!model.sides.between(r, s)) return;
    model.affinity[at] = drawn_in(model.affinity[at], sizes[r] * sizes[s]);
  });
  for (std::size_t r = 0; r < model.rest.size(); ++r) {
    model.rest[r] = std::sqrt(drawn_in(model.rest[r] * model.rest[r], squares[r]));
  }
}

}  // namespace

void guess_affinities(const Problem& problem, const Labels& labels,
                      const std::vector<double>& sizes, bool pooled, Model& model) {
  const std::size_t k = sizes.size();
  const double information = std::max(problem.information.per_edge(1), 1e-6);
  if (pooled && problem.options.start_omega.empty()) {
    model.affinity = telling_blocks(problem, labels, sizes, model.sides);
    model.rest.assign(k, std::sqrt(affinity_of(problem.network, 0.0, information)));
  } else {
    model.affinity = BlockTable(k);
  }
  const BlockSums sums(problem, labels, model);
  model.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (!model.sides.join(r, s)) return;
    const double pairs = sizes[r] * (sizes[s] - (model.sides.between(r, s) ? 0 : 1));
    model.affinity[at] =
        k > 1 && pairs > 0 ? affinity_of(problem.network, sums.scores[at] / pairs, information) : 1;
  });
  if (pooled) pool_affinities(problem, sums, sizes, model);
}

}  // namespace uncertainsbm
