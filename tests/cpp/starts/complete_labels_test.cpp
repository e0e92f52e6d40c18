#include "core/starts/complete_labels.h"

#include <gtest/gtest.h>

#include <vector>

#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

TEST(CompleteLabels, AVertexTakesTheLabelThatItsLinksWeighMost) {
  graphs::Graph graph{6};
  graph.add(0, 3, 0.9);
  graph.add(1, 3, 0.5);
  graph.add(2, 3, 0.5);
  graph.add(3, 4, 0.1);
  Workers workers(1);
  const Network network(as_edge_list(graph), {}, workers);
  EXPECT_EQ(complete_labels(network, {0, 1, 1, -1, -1, -1}), (std::vector{0, 1, 1, 1, 1, 0}));
  EXPECT_TRUE(complete_labels(network, {}).empty());
}

}  // namespace
}  // namespace uncertainsbm
