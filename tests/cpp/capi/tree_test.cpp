#include <cmath>
#include <vector>

#include "capi/support.h"

namespace uncertainsbm::capi_test {
namespace {

using Ids = std::vector<igraph_integer_t>;

// Five groups, largest first. Groups 0, 2 and 4 make one branch, and 1 and 3 the other.
class TreeApi : public CApi {
 protected:
  static constexpr igraph_integer_t kGroups = 5;

  void SetUp() override {
    CApi::SetUp();
    const Ints sizes({60, 50, 40, 35, 30});
    Matrix densities(kGroups);
    for (igraph_integer_t r = 0; r < kGroups; ++r) {
      for (igraph_integer_t s = 0; s < kGroups; ++s) {
        MATRIX(densities, r, s) = r == s ? 0.5 : r % 2 == s % 2 ? 0.08 : 0.005;
      }
    }
    Reals scores;
    ASSERT_EQ(igraph_uncertain_sbm_game(&graph, &sizes, &densities, nullptr, 4, 1, 0, &scores,
                                        nullptr, &planted),
              IGRAPH_SUCCESS);
    igraph_add_edge(&graph, 3, 3);
    igraph_vector_push_back(&scores, 0.5);
    igraph_uncertain_sbm_options_t options;
    igraph_uncertain_sbm_options_init(&options);
    options.theta = &theta;
    ASSERT_EQ(igraph_community_uncertain_sbm(&graph, &scores, 0, &options, &membership, &marginals,
                                             &posterior, &gamma, &omega, nullptr),
              IGRAPH_SUCCESS);
    ASSERT_EQ(membership.values(), planted.values());
    warnings.clear();
    ASSERT_EQ(tree(kGroups), IGRAPH_SUCCESS);
  }

  void TearDown() override {
    igraph_destroy(&graph);
    CApi::TearDown();
  }

  igraph_error_t tree(igraph_integer_t k) {
    return igraph_uncertain_sbm_tree(&graph, &posterior, &membership, k, nullptr, &merges,
                                     &heights);
  }

  igraph_error_t coarsen(igraph_integer_t k) {
    return igraph_uncertain_sbm_coarsen(&merges, k, &membership, &marginals, &gamma, &omega,
                                        &theta);
  }

  [[nodiscard]] Ids planted_branches() const {
    Ids branches = planted.values();
    for (igraph_integer_t& label : branches) label %= 2;
    return branches;
  }

  igraph_t graph{};
  Ints planted, membership;
  Reals posterior, gamma, theta, heights;
  Matrix marginals, omega;
  Merges merges;
};

TEST_F(TreeApi, ThePlantedBranchesAreTheBestLevel) {
  Ints levels;
  Reals support;
  ASSERT_EQ(igraph_uncertain_sbm_levels(&graph, &posterior, &membership, kGroups, nullptr, &levels,
                                        &support),
            IGRAPH_SUCCESS);
  ASSERT_FALSE(levels.values().empty());
  EXPECT_EQ(levels.values()[0], 2);
  EXPECT_GT(support.values()[0], 1.5);
}

TEST_F(TreeApi, IgraphCutsTheTreeIntoThePlantedBranches) {
  Ints branch;
  ASSERT_EQ(igraph_community_to_membership(&merges, kGroups, kGroups - 2, &branch, nullptr),
            IGRAPH_SUCCESS);
  const igraph_integer_t first = VECTOR(branch)[0];
  EXPECT_EQ(branch.values(), (Ids{first, 1 - first, first, 1 - first, first}));
  const std::vector<double> height = heights.values();
  ASSERT_EQ(height.size(), 4U);
  EXPECT_GT(height[0], 0);
  EXPECT_TRUE(std::is_sorted(height.begin(), height.end()));
  EXPECT_TRUE(warnings.empty());
}

TEST_F(TreeApi, CoarseningGivesThePlantedModelOfTheBranches) {
  ASSERT_EQ(coarsen(2), IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values(), planted_branches());
  ASSERT_EQ(marginals.ncol, 2);
  EXPECT_NEAR(MATRIX(marginals, 0, 0), 1, 1e-3);
  EXPECT_NEAR(MATRIX(marginals, 60, 1), 1, 1e-3);
  EXPECT_NEAR(VECTOR(gamma)[1], 85.0 / 215, 0.01);
  EXPECT_NEAR(MATRIX(omega, 1, 1), (0.5 * (50 * 49 + 35 * 34) + 0.08 * 2 * 50 * 35) / (85 * 84),
              0.03);
  EXPECT_NEAR(MATRIX(omega, 0, 1), 0.005, 0.003);
  EXPECT_NEAR(igraph_vector_sum(&theta), 215, 1e-3);
}

TEST_F(TreeApi, AllButTheLabelsMayBeNull) {
  EXPECT_EQ(
      igraph_uncertain_sbm_tree(&graph, &posterior, &membership, 5, nullptr, nullptr, nullptr),
      IGRAPH_SUCCESS);
  ASSERT_EQ(
      igraph_uncertain_sbm_coarsen(&merges, 2, &membership, nullptr, nullptr, nullptr, nullptr),
      IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values(), planted_branches());

  Ints labels(planted.values());
  ASSERT_EQ(igraph_uncertain_sbm_coarsen(&merges, 2, &labels, nullptr, nullptr, &omega, nullptr),
            IGRAPH_SUCCESS);
  EXPECT_NEAR(MATRIX(omega, 1, 1), 0.294, 0.03);
}

TEST_F(TreeApi, BadInputIsRefusedAndChangesNothing) {
  expect_refused(tree(4), "below the number of groups, 4");
  expect_refused(tree(-1), "`k`");
  expect_refused(tree(1000), "at most the number of vertices");
  expect_refused(
      igraph_uncertain_sbm_tree(&graph, &gamma, &membership, 5, nullptr, &merges, nullptr),
      "`posterior` must have one value for each");
  expect_refused(
      igraph_uncertain_sbm_tree(&graph, nullptr, &membership, 5, nullptr, &merges, nullptr),
      "no probabilities");
  expect_refused(
      igraph_uncertain_sbm_tree(&graph, &posterior, nullptr, 5, nullptr, &merges, nullptr),
      "`membership` must not be NULL");
  VECTOR(posterior)[2] = NAN;
  expect_refused(tree(5), "edge 2");

  expect_refused(coarsen(0), "`k`");
  expect_refused(coarsen(6), "from 1 to the number of groups, 5");
  expect_refused(
      igraph_uncertain_sbm_coarsen(nullptr, 2, &membership, nullptr, nullptr, nullptr, nullptr),
      "`merges`");
  expect_refused(
      igraph_uncertain_sbm_coarsen(&merges, 2, &membership, &omega, nullptr, nullptr, nullptr),
      "`marginals` must have a row for each");
  expect_refused(
      igraph_uncertain_sbm_coarsen(&merges, 2, &membership, nullptr, nullptr, nullptr, &theta),
      "only be coarsened with `omega`");
  igraph_vector_pop_back(&gamma);
  expect_refused(coarsen(2), "`gamma` must hold 5");
  MATRIX(merges, 1, 0) = MATRIX(merges, 0, 0);
  expect_refused(coarsen(2), "not a tree: row 1");
  MATRIX(merges, 1, 0) = 99;
  expect_refused(coarsen(2), "not a tree: row 1");
  EXPECT_EQ(membership.values(), planted.values());
}

TEST_F(CApi, TheNullGraphHasATreeWithoutMerges) {
  const Graph graph(0, {});
  Ints membership;
  Reals none;
  Merges merges;
  ASSERT_EQ(igraph_uncertain_sbm_tree(&graph, &none, &membership, 0, nullptr, &merges, nullptr),
            IGRAPH_SUCCESS);
  EXPECT_EQ(merges.nrow, 0);
  EXPECT_EQ(igraph_uncertain_sbm_coarsen(&merges, 1, &membership, nullptr, &none, nullptr, nullptr),
            IGRAPH_SUCCESS);
}

}  // namespace
}  // namespace uncertainsbm::capi_test
