#include "core/model/information.h"

#include <gtest/gtest.h>

#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

double information_of_ring(double score) {
  graphs::Graph ring{5000};
  for (std::size_t vertex = 0; vertex < 5000; ++vertex)
    ring.add(vertex, (vertex + 1) % 5000, score);
  Workers workers(1);
  return Information(Network(as_edge_list(ring), {}, workers), {}, workers).per_edge(1);
}

TEST(Information, OfASparseNetworkIsTheMeanScoreOfItsEdges) {
  for (const double score : {1.0, 0.5, 0.1}) EXPECT_NEAR(information_of_ring(score), score, 0.002);
}

}  // namespace
}  // namespace uncertainsbm
