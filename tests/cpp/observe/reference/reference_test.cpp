#include "core/observe/reference/reference.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <vector>

#include "core/observe/reference/validation.h"
#include "core/support/errors.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

struct ReferenceFit : ReferenceReport {
  std::vector<double> posterior;
};

// A pair's true log odds are its score's, less 1, plus `group_weight` within one of three groups.
struct Labelled {
  explicit Labelled(double group_weight) {
    Random random(1);
    for (int j = 0; j < 300; ++j) {
      membership.push_back(j % 3);
      for (int i = 0; i < j; ++i) {
        if (random.uniform() > 0.2) continue;
        ends.insert(ends.end(), {i, j});
        scores.push_back(0.05 + 0.9 * random.uniform());
        chance.push_back(logistic(logit(scores.back()) - 1 + (i % 3 == j % 3 ? group_weight : 0)));
        labels.push_back({labels.size(), random.uniform() < chance.back()});
      }
    }
  }

  [[nodiscard]] ReferenceFit learn(int threads = 1) const {
    Workers workers(threads);
    EdgeList edges;
    edges.vertex_count = membership.size();
    edges.edge_count = scores.size();
    edges.from = ends.data();
    edges.to = ends.data() + 1;
    edges.stride = 2;
    edges.probability = scores.data();
    const Network network(edges, {}, workers);
    std::vector<double> posterior = scores;
    const ReferenceReport report =
        learn_from_reference(network, labelled_pairs(network, labels, Noise::kLearned), membership,
                             {}, posterior, workers);
    return {report, posterior};
  }

  std::vector<int> membership;
  std::vector<std::int32_t> ends;
  std::vector<double> scores;
  std::vector<double> chance;
  std::vector<Label> labels;
};

TEST(Reference, RecoversPlantedProbabilities) {
  const Labelled example(2.0);
  const ReferenceFit fit = example.learn();
  EXPECT_NEAR(fit.group_weight, 2.0, 0.15);
  for (std::size_t i = 0; i < example.chance.size(); ++i) {
    ASSERT_NEAR(fit.posterior[i], example.chance[i], 0.08);
  }
  EXPECT_EQ(fit.auc.splits, 10);
  EXPECT_EQ(fit.auc.without_reference, fit.auc.score);
  EXPECT_GT(fit.auc.with_reference, fit.auc.score + 0.04);
  EXPECT_EQ(example.learn(3).auc.with_reference, fit.auc.with_reference);
}

TEST(Reference, ClaimsNoGainWhereTheScoreSaysAll) {
  const HeldOutAuc auc = Labelled(0.0).learn().auc;
  EXPECT_NEAR(auc.with_reference, auc.score - 0.002, 0.003);
}

TEST(Reference, CannotBeValidatedOnThePairsOfOneVertex) {
  Labelled example(2.0);
  std::vector<Label> of_last;
  for (const Label& label : example.labels) {
    if (example.ends[2 * label.index + 1] == 299) of_last.push_back(label);
  }
  example.labels = of_last;
  const HeldOutAuc auc = example.learn().auc;
  EXPECT_EQ(auc.splits, 0);
  EXPECT_TRUE(std::isnan(auc.with_reference));
}

TEST(Reference, CountsEachPairOnceAndNoLoop) {
  Labelled example(2.0);
  const ReferenceFit once = example.learn();
  EXPECT_EQ(once.positives + once.negatives, example.scores.size());
  example.ends.insert(example.ends.end(), {example.ends[1], example.ends[0], 7, 7});
  for (int added = 0; added < 2; ++added) {
    example.labels.push_back({example.scores.size(), example.labels[0].real});
    example.scores.push_back(example.scores[0]);
  }
  const ReferenceFit repeated = example.learn();
  EXPECT_EQ(repeated.positives, once.positives);
  EXPECT_EQ(repeated.negatives, once.negatives);
  EXPECT_EQ(repeated.group_weight, once.group_weight);

  example.labels[0].real = !example.labels[0].real;
  EXPECT_THROW(static_cast<void>(example.learn()), InputError);
}

TEST(Reference, RefusesTooFewLabels) {
  Labelled example(2.0);
  example.labels.resize(29);
  EXPECT_THROW(static_cast<void>(example.learn()), InputError);
}

TEST(AreaUnderCurve, CountsATieAsHalf) {
  EXPECT_DOUBLE_EQ(area_under_curve({{0.1, false}, {0.5, false}, {0.5, true}, {0.9, true}}),
                   3.5 / 4);
}

}  // namespace
}  // namespace uncertainsbm
