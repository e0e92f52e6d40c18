#include "core/observe/local_evidence.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/support/random.h"
#include "core/tuning.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

TEST(LocalEvidence, MatchesASumOverEveryThirdVertex) {
  constexpr std::size_t kVertices = 150;
  // The sparse network has leaves and the dense one triangles. Both list some pairs at 0.
  for (const double share : {0.015, 0.2}) {
    Random random(1);
    GroupTable score(kVertices);
    const graphs::Graph graph =
        graphs::random_graph(kVertices, share, random, [&](std::size_t i, std::size_t j) {
          return score(i, j) = score(j, i) = random.uniform() < 0.1 ? 0.0 : random.uniform();
        });
    Workers workers(2);
    const Network network(as_edge_list(graph), {}, workers);
    const LocalEvidence found = local_evidence(network, workers);

    for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
      const auto [i, j] = network.pairs()[pair];
      double shared = 0.0;
      double norm_i = 0.0;
      double norm_j = 0.0;
      double false_i = 0.0;
      double false_j = 0.0;
      for (std::size_t third = 0; third < kVertices; ++third) {
        if (third == i || third == j) continue;
        shared += std::pow(score(i, third) * score(j, third), 2);
        norm_i += std::pow(score(i, third), 4);
        norm_j += std::pow(score(j, third), 4);
        false_i += score(i, third) > 0 ? 1 - score(i, third) : 0.0;
        false_j += score(j, third) > 0 ? 1 - score(j, third) : 0.0;
      }
      const double cosine = shared > 0 ? shared / std::sqrt(norm_i * norm_j) : 0.0;
      ASSERT_NEAR(found.partners[pair], std::log(cosine + tuning::kLeastOverlap), 1e-5);
      ASSERT_NEAR(found.stickiness[pair], std::log1p(std::min(false_i, false_j)), 1e-9);
    }
  }
}

}  // namespace
}  // namespace uncertainsbm
