#include "core/modules/loose_members.h"

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// The bar is a share of a real edge's mean posterior, so that it follows the scale of the scores.
std::vector<Pair> plausible_edges(const Network& network, const std::vector<double>& posterior,
                                  double share) {
  const double typical =
      std::inner_product(posterior.begin(), posterior.end(), posterior.begin(), 0.0) /
      std::accumulate(posterior.begin(), posterior.end(), 1e-300);
  std::vector<Pair> edges;
  for (std::size_t pair = 0; pair < posterior.size(); ++pair) {
    if (posterior[pair] > share * typical) edges.push_back(network.pairs()[pair]);
  }
  return edges;
}

void link_members(Sample& sample) {
  std::vector<Vertex> last(sample.group.size());
  for (Vertex vertex = 0; vertex < last.size(); ++vertex) last[sample.group[vertex]] = vertex;
  for (Vertex vertex = 0; vertex < last.size(); ++vertex) {
    sample.next_member[vertex] = std::exchange(last[sample.group[vertex]], vertex);
  }
}

void detach(const std::vector<Pair>& edges, Sample& sample) {
  std::vector<bool> tied(sample.group.size());
  for (const auto [low, high] : edges) {
    if (sample.group[low] == sample.group[high]) tied[low] = tied[high] = true;
  }
  std::uint32_t unused = 0;
  for (Vertex vertex = 0; vertex < tied.size(); ++vertex) {
    if (tied[vertex] || sample.size[sample.group[vertex]] == 1) continue;
    while (sample.size[unused] > 0) ++unused;
    --sample.size[std::exchange(sample.group[vertex], unused)];
    sample.size[unused] = 1;
  }
  link_members(sample);
}

}  // namespace

void detach_loose_members(const Network& network, const std::vector<double>& posterior,
                          double correlation, std::vector<Sample>& samples, Workers& workers) {
  if (correlation <= 0) return;
  const std::vector<Pair> edges =
      plausible_edges(network, posterior, correlation * tuning::kPlausibleShare);
  workers.for_each(samples.size(),
                   [&](std::size_t index, int /*worker*/) { detach(edges, samples[index]); });
}

}  // namespace uncertainsbm
