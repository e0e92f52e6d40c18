#include <cmath>
#include <cstddef>
#include <vector>

#include "capi/support.h"

namespace uncertainsbm::capi_test {
namespace {

class ScaledApi : public CApi {
 protected:
  void SetUp() override {
    CApi::SetUp();
    const Ints sizes({90, 60});
    const Matrix omega(2, {0.3, 0.02, 0.02, 0.3});
    ASSERT_EQ(igraph_uncertain_sbm_trials_game(&graph, &sizes, &omega, nullptr, 4, 0.6, 0.02, &hits,
                                               nullptr, &planted),
              IGRAPH_SUCCESS);
    igraph_uncertain_sbm_options_init(&options);
    options.true_positive = &true_positive;
    options.false_positive = &false_positive;
  }

  void TearDown() override {
    igraph_destroy(&graph);
    CApi::TearDown();
  }

  igraph_error_t fit() {
    igraph_rng_seed(igraph_rng_default(), 1);
    return igraph_community_uncertain_sbm(&graph, &hits, 0, &options, &membership, nullptr,
                                          &posterior, nullptr, nullptr, nullptr);
  }

  igraph_error_t find_modules() {
    return igraph_community_uncertain_modules(&graph, &hits, &options, &membership, nullptr,
                                              nullptr, nullptr, nullptr, nullptr);
  }

  igraph_t graph{};
  Reals hits, posterior;
  Reals four{{4.0}};
  Ints planted, membership;
  igraph_real_t true_positive = 0.0;
  igraph_real_t false_positive = 0.0;
  igraph_uncertain_sbm_options_t options{};
};

TEST_F(ScaledApi, TrialsGiveTheGroupsAndTheRates) {
  options.trials = &four;
  ASSERT_EQ(fit(), IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values(), planted.values());
  EXPECT_NEAR(true_positive, 0.6, 0.03);
  EXPECT_NEAR(false_positive, 0.02, 0.002);

  const std::vector<double> common = posterior.values();
  const Reals each(std::vector<double>(common.size(), 4.0));
  options.trials = &each;
  options.unlisted_trials = 4;
  ASSERT_EQ(fit(), IGRAPH_SUCCESS);
  EXPECT_EQ(posterior.values(), common);
}

TEST_F(ScaledApi, TrialsGiveTheModulesAndTheRates) {
  options.trials = &four;
  ASSERT_EQ(find_modules(), IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values(), planted.values());
  EXPECT_NEAR(true_positive, 0.6, 0.03);
  EXPECT_NEAR(false_positive, 0.02, 0.002);
}

TEST_F(ScaledApi, RanksTakeAnyScore) {
  expect_refused(fit(), "ranks");
  options.noise = IGRAPH_UNCERTAIN_SBM_NOISE_RANKS;
  ASSERT_EQ(fit(), IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values(), planted.values());
  EXPECT_TRUE(std::isnan(true_positive));

  const std::vector<double> before = posterior.values();
  igraph_vector_add_constant(&hits, -10);
  ASSERT_EQ(fit(), IGRAPH_SUCCESS);
  EXPECT_EQ(posterior.values(), before);
  ASSERT_EQ(find_modules(), IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values(), planted.values());
}

TEST_F(ScaledApi, CombinationsThatAreNotOfferedAreRefused) {
  options.unlisted_trials = 4;
  expect_refused(fit(), "`unlisted_trials` needs `trials`");
  options.trials = &four;
  options.noise = IGRAPH_UNCERTAIN_SBM_NOISE_RANKS;
  expect_refused(fit(), "`trials` cannot be used with");
  expect_refused(find_modules(), "`trials` cannot be used with");
}

TEST_F(ScaledApi, ACallerFromBeforeTrialsHasNone) {
  options.trials = &four;  // Whatever follows that caller's struct.
  igraph_uncertain_sbm_options_init_size(&options,
                                         offsetof(igraph_uncertain_sbm_options_t, trials));
  igraph_vector_scale(&hits, 0.25);
  EXPECT_EQ(fit(), IGRAPH_SUCCESS);
  EXPECT_EQ(true_positive, 0);
}

}  // namespace
}  // namespace uncertainsbm::capi_test
