#include "core/model/block_prior.h"

#include "core/support/entropy.h"

namespace uncertainsbm {

BlockPrior::BlockPrior(const BlockCounts& counts) {
  PartitionTotals totals{counts.inside.size()};
  for (const BlockCount& block : counts.inside) {
    totals.vertices += block.size;
    totals.square_sizes += block.size * block.size;
    price_ += x_log_x(block.size) + x_log_x(block.edges) - block.edges - group(block);
  }
  for (const BlockCount& block : counts.between) {
    totals.edges_between += block.copies * block.edges;
    price_ += block.copies * (x_log_x(block.edges) - block.edges);
  }
  const auto probability = [&] {
    double sum = shared(totals);
    for (const BlockCount& block : counts.between) sum += block.copies * between(block);
    return sum;
  };
  // From one edge for the mean block, which is the flat prior, it is halved while that helps.
  const auto k = static_cast<double>(totals.k);
  concentration_ = std::max(k * (k - 1), 1.0) /
                   std::max(totals.vertices * totals.vertices - totals.square_sizes, 1.0);
  double best = probability();
  for (int halvings = 0; halvings < 10; ++halvings) {
    concentration_ /= 2;
    const double lower = probability();
    if (lower <= best + 1e-6) {
      concentration_ *= 2;
      break;
    }
    best = lower;
  }
  log_concentration_ = std::log(concentration_);
  price_ -= best + x_log_x(totals.vertices);
}

double BlockPrior::bipartite_price(const std::array<std::vector<double>, 2>& sizes,
                                   const std::vector<BlockCount>& blocks) {
  double price = 0.0;
  for (const std::vector<double>& side : sizes) {
    const auto k = static_cast<double>(side.size());
    double vertices = 0.0;
    for (const double size : side) {
      vertices += size;
      price += x_log_x(size) - log_gamma(size + 1);
    }
    price -= x_log_x(vertices) + log_gamma(k) + log_gamma(k + 1) - log_gamma(vertices + k);
  }
  BlockCount whole{0.0, 0.0, 0.0};
  for (const BlockCount& block : blocks) {
    whole = {whole.edges + block.copies * block.edges, whole.size + block.copies * block.size,
             whole.copies + block.copies};
    price += block.copies * x_log_x(block.edges);
  }
  double best = -HUGE_VAL;
  double concentration = whole.copies / whole.size;
  for (int halvings = 0; halvings <= 10; ++halvings, concentration /= 2) {
    double probability = -rising(concentration * whole.size, whole.edges);
    for (const BlockCount& block : blocks) {
      probability += block.copies * rising(concentration * block.size, block.edges);
    }
    if (probability <= best) break;
    best = probability;
  }
  return price - x_log_x(whole.edges) - best;
}

double BlockPrior::shared(const PartitionTotals& totals) const {
  const auto k = static_cast<double>(totals.k);
  // Groups have no names, so all k! ways to number them count.
  const double sizes = log_gamma(k) + log_gamma(k + 1) - log_gamma(totals.vertices + k);
  if (totals.k <= 1) return sizes;
  const double pairs = std::max(totals.vertices * totals.vertices - totals.square_sizes, 1e-9) / 2;
  const double edges = std::max(totals.edges_between, 0.0);
  return sizes + count(edges, pairs) - rising(concentration_ * pairs, edges);
}

}  // namespace uncertainsbm
