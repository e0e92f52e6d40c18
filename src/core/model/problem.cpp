#include "core/model/problem.h"

#include <array>
#include <cmath>

#include "core/network/end_sums.h"
#include "core/support/tabulate.h"

namespace uncertainsbm {
namespace {

std::vector<float> pair_weights(const Evidence& evidence, Workers& workers) {
  if (evidence.tempering <= 0) return {};
  const Network& network = evidence.values;
  return tabulate(network.pairs().size(), workers, [&](std::size_t pair) {
    const auto excess = static_cast<float>((network.probabilities()[pair] - network.unlisted()) /
                                           (1 - network.unlisted()));
    return excess > 1e-20F ? std::pow(excess, static_cast<float>(evidence.tempering)) : 1.0F;
  });
}

double discount_of(const Evidence& evidence) {
  if (evidence.tempering <= 0) return 1.0;
  const Network& network = evidence.values;
  double sum = 1e-300;
  double squares = 1e-300;
  for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
    const double excess = std::max(network.probabilities()[pair] - network.unlisted(), 0.0);
    sum += excess;
    squares += excess * excess;
  }
  return std::pow(sum / squares, evidence.tempering);
}

}  // namespace

Problem::Problem(const Evidence& evidence, const ModelOptions& settings, Workers& threads)
    : network(evidence.values),
      tempering(evidence.tempering),
      weights(pair_weights(evidence, threads)),
      discount(discount_of(evidence)),
      options(settings),
      workers(threads),
      information(network, weights, threads),
      strength(network.vertex_count()),
      strength_noise(network.vertex_count()) {
  const auto sums = sum_at_ends(network, workers, [&](std::size_t pair) {
    const auto excess = static_cast<float>(network.probabilities()[pair] - network.unlisted());
    return std::array{excess, excess * excess / static_cast<float>(weight_of(pair))};
  });
  workers.for_indices(sums.size(), [&](std::size_t vertex) {
    strength[vertex] = sums[vertex][0];
    strength_noise[vertex] = sums[vertex][1];
  });
}

double Problem::negligible_gain() const {
  return 0.02 + 2e-5 * vertices() + 2e-4 * pairs() * std::min(pairs() / 1e6, 1.0);
}

}  // namespace uncertainsbm
