#include <array>
#include <cmath>
#include <cstddef>
#include <random>
#include <vector>

#include "capi/support.h"

namespace uncertainsbm::capi_test {
namespace {

// Three screens of the pairs of one planted network, which list false pairs more and more often.
class SourcesApi : public CApi {
 protected:
  void SetUp() override {
    CApi::SetUp();
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform;
    const std::vector<bool> truth = planted.truth.values();
    for (std::size_t source = 0; source < sources.size(); ++source) {
      for (const bool real : truth) {
        const double rate = real ? 0.8 : 0.1 + 0.3 * static_cast<double>(source);
        igraph_vector_push_back(&values[source], uniform(random) < rate ? uniform(random) : 0.0);
      }
      sources[source].values = &values[source];
    }
    igraph_uncertain_sbm_options_init(&options);
    options.sources = sources.data();
    options.source_count = 3;
  }

  void TearDown() override {
    igraph_uncertain_fit_destroy(fit);
    CApi::TearDown();
  }

  TwoGroups planted{40, 0.2, 0.02};
  std::array<Reals, 3> values;
  std::array<igraph_uncertain_source_t, 3> sources{};
  igraph_uncertain_sbm_options_t options{};
  igraph_uncertain_fit_t* fit = nullptr;
};

TEST_F(SourcesApi, RanksTheSourcesAndAccountsForEachPosterior) {
  ASSERT_EQ(igraph_uncertain_fit_sbm(&planted.graph, nullptr, 2, &options, &fit), IGRAPH_SUCCESS);
  Reals reliability;
  Reals posterior;
  Matrix log_odds;
  ASSERT_EQ(igraph_uncertain_fit_sources(fit, nullptr, nullptr, &reliability, &log_odds),
            IGRAPH_SUCCESS);
  ASSERT_EQ(igraph_uncertain_fit_edges(fit, &posterior, nullptr), IGRAPH_SUCCESS);
  EXPECT_GT(VECTOR(reliability)[0], VECTOR(reliability)[1]);
  EXPECT_GT(VECTOR(reliability)[1], VECTOR(reliability)[2]);
  Reals sums;
  igraph_matrix_rowsum(&log_odds, &sums);
  ASSERT_EQ(igraph_vector_size(&sums), igraph_ecount(&planted.graph));
  for (igraph_integer_t edge = 0; edge < igraph_vector_size(&sums); ++edge)
    EXPECT_NEAR(1 / (1 + std::exp(-VECTOR(sums)[edge])), VECTOR(posterior)[edge], 1e-9);
}

TEST_F(SourcesApi, ModulesTakeThemToo) {
  ASSERT_EQ(igraph_uncertain_fit_modules(&planted.graph, nullptr, &options, &fit), IGRAPH_SUCCESS);
  Ints pairs;
  ASSERT_EQ(igraph_uncertain_fit_sources(fit, &pairs, nullptr, nullptr, nullptr), IGRAPH_SUCCESS);
  igraph_integer_t listed = 0;
  for (const double value : values[0].values()) listed += value > 0 ? 1 : 0;
  EXPECT_EQ(VECTOR(pairs)[0], listed);
}

TEST_F(SourcesApi, RefusesWhatIsAmiss) {
  igraph_set_error_handler(igraph_error_handler_ignore);
  const auto code = [&](const igraph_vector_t* probabilities) {
    return igraph_uncertain_fit_sbm(&planted.graph, probabilities, 2, &options, &fit);
  };
  EXPECT_EQ(code(&planted.probabilities), IGRAPH_EINVAL);
  igraph_vector_pop_back(&values[1]);
  EXPECT_EQ(code(nullptr), IGRAPH_EINVAL);
  sources[1].values = nullptr;
  EXPECT_EQ(code(nullptr), IGRAPH_EINVAL);
  options.source_count = 0;
  EXPECT_EQ(code(nullptr), IGRAPH_EINVAL);
  options.sources = nullptr;
  ASSERT_EQ(code(&planted.probabilities), IGRAPH_SUCCESS);
  EXPECT_EQ(igraph_uncertain_fit_sources(fit, nullptr, nullptr, nullptr, nullptr), IGRAPH_EINVAL);
}

}  // namespace
}  // namespace uncertainsbm::capi_test
