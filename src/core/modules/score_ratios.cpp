#include "core/modules/score_ratios.h"

#include <algorithm>
#include <cmath>

#include "core/support/long_product.h"

namespace uncertainsbm {
namespace {

constexpr double kSmallestShare = 1e-9;

// The noise model in one block: the likelihood of a score, relative to that of the scores as a
// whole. Where the mean is 0 or 1 all scores are alike, and say nothing.
class ScoreModel {
 public:
  ScoreModel(double mean, double share) {
    if (mean < 1e-305 || mean > 1.0 - 1e-12) return;
    const double no_edge = (1.0 - share * mean) / (1.0 - mean);
    edge_ = {0.0, 1.0 / mean};
    background_ = {no_edge, share};
  }

  [[nodiscard]] double edge(double score) const { return edge_.at(score); }
  [[nodiscard]] double background(double score) const { return background_.at(score); }
  [[nodiscard]] double ratio(double score) const { return edge(score) / background(score); }

 private:
  struct Line {
    double at_zero = 1.0;
    double at_one = 1.0;
    [[nodiscard]] double at(double score) const { return at_zero * (1.0 - score) + at_one * score; }
  };
  Line edge_;
  Line background_;
};

double sharpen(double score, int squarings) {
  for (int done = 0; done < squarings; ++done) score *= score;
  return score;
}

// The mean sharpened score over all pairs of a block, listed or not.
double mean_score(const Blocks& blocks, std::size_t block, int squarings) {
  double sum = 0.0;
  double unlisted_pairs = blocks.possible_pairs(block);
  blocks.for_pairs(block, [&](Vertex /*one*/, Vertex /*other*/, std::size_t link) {
    sum += sharpen(blocks.score[link], squarings);
    unlisted_pairs -= 1.0;
  });
  sum += unlisted_pairs * sharpen(blocks.unlisted, squarings);
  return sum / blocks.possible_pairs(block);
}

// A background that starts with all the edges leaves dense graphs no contrast for groups to grow
// on, so it starts with half. Scores that hardly vary could never correct that, and get less room.
double first_share(const Blocks& blocks, std::size_t block, int squarings) {
  const double mean = mean_score(blocks, block, squarings);
  const double variance = mean_score(blocks, block, squarings + 1) - mean * mean;
  if (variance <= 0.0 || mean >= 1.0) return 1.0;
  return std::max(0.5, 1.0 - 4 * variance / (mean * (1.0 - mean)));
}

}  // namespace

ScoreRatios::ScoreRatios(const Blocks& blocks, int squarings)
    : blocks_(blocks),
      mean_(blocks.members.size()),
      share_(blocks.members.size()),
      unlisted_ratio_(blocks.members.size()),
      ratio_(blocks.score.size()) {
  for (std::size_t block = 0; block < share_.size(); ++block) {
    share_[block] = first_share(blocks, block, squarings);
  }
  set_squarings(squarings);
}

void ScoreRatios::set_squarings(int squarings) {
  squarings_ = squarings;
  for (std::size_t block = 0; block < mean_.size(); ++block) {
    mean_[block] = mean_score(blocks_, block, squarings);
  }
  tabulate();
}

void ScoreRatios::tabulate() {
  for (std::size_t block = 0; block < mean_.size(); ++block) {
    const ScoreModel model(mean_[block], share_[block]);
    unlisted_ratio_[block] = model.ratio(sharpen(blocks_.unlisted, squarings_));
    for (const Vertex vertex : blocks_.members[block]) {
      blocks_.for_links(vertex, [&](Vertex /*other*/, std::size_t link) {
        ratio_[link] = model.ratio(sharpen(blocks_.score[link], squarings_));
      });
    }
  }
}

void ScoreRatios::learn_background(const Partition& partition) {
  for (std::size_t block = 0; block < mean_.size(); ++block) {
    double pairs = blocks_.possible_pairs(block);
    for (const Vertex vertex : blocks_.members[block]) {
      pairs -= (partition.size[partition.group[vertex]] - 1) / 2.0;
    }
    // A pair between groups is an edge with probability background * ratio.
    double ratios = pairs * unlisted_ratio_[block];
    blocks_.for_pairs(block, [&](Vertex one, Vertex other, std::size_t link) {
      if (partition.group[one] == partition.group[other]) return;
      ratios += ratio_[link] - unlisted_ratio_[block];
    });
    // One made-up pair of average density keeps the background from vanishing.
    share_[block] = std::clamp((share_[block] * ratios + 1.0) / (pairs + 1.0), kSmallestShare, 1.0);
  }
  tabulate();
}

double ScoreRatios::log_likelihood(const Partition& partition, int squarings) const {
  LongProduct listed;
  double unlisted = 0.0;
  for (std::size_t block = 0; block < mean_.size(); ++block) {
    const ScoreModel model(mean_score(blocks_, block, squarings), share_[block]);
    const double floor = sharpen(blocks_.unlisted, squarings);
    const auto likelihood = [&](double score, double density) {
      return (1.0 - density) * model.background(score) + density * model.edge(score);
    };
    // Count every pair as unlisted, then correct those that are listed.
    const double between = likelihood(floor, 0.0);
    unlisted += blocks_.possible_pairs(block) * std::log(between);
    for (const Vertex vertex : blocks_.members[block]) {
      const std::uint32_t group = partition.group[vertex];
      const double within = likelihood(floor, level_density(partition.level[group]));
      unlisted += (partition.size[group] - 1) / 2.0 * std::log(within / between);
    }
    blocks_.for_pairs(block, [&](Vertex one, Vertex other, std::size_t link) {
      const std::uint32_t group = partition.group[one];
      const double density =
          group == partition.group[other] ? level_density(partition.level[group]) : 0.0;
      listed.multiply(likelihood(sharpen(blocks_.score[link], squarings), density) /
                      likelihood(floor, density));
    });
  }
  return listed.log() + unlisted;
}

void ScoreRatios::learn_sharpness(const Partition& partition) {
  const double current = log_likelihood(partition, squarings_);
  for (const int squarings : {squarings_ + 1, squarings_ - 1}) {
    if (squarings < 0 || squarings > kMostSquarings) continue;
    if (log_likelihood(partition, squarings) > current) {
      set_squarings(squarings);
      return;
    }
  }
}

}  // namespace uncertainsbm
