#include "core/model/problem.h"

#include <algorithm>
#include <array>

#include "core/network/end_sums.h"

namespace uncertainsbm {

Problem::Problem(const Evidence& evidence, const ModelOptions& settings, Workers& threads)
    : network(evidence.values),
      counts(evidence.counts),
      options(settings),
      workers(threads),
      information(counts ? Information() : Information(network, threads)),
      strength(network.vertex_count()),
      strength_noise(network.vertex_count()) {
  const auto sums = sum_at_ends<float>(network, workers, [&](std::size_t pair) {
    const auto excess = static_cast<float>(network.probabilities()[pair] - network.unlisted());
    return std::array{excess, excess * excess};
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
