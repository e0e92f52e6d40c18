#include "core/starts/merging/merge_down.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/starts/merging/fine_partition.h"
#include "core/starts/merging/merges.h"
#include "core/starts/merging/moves.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

class Merging {
 public:
  Merging(const Adjacency& links, bool degree_corrected, GroupRange range, Random random,
          Workers& workers)
      : links_(links),
        degree_corrected_(degree_corrected),
        range_(range),
        random_(random),
        workers_(workers) {}

  Merged run() {
    Labels fine = fine_partition(links_, Labels(links_.vertex_count()), tuning::kResolution,
                                 random_, workers_);
    if (group_count(fine) < range_.least) std::iota(fine.begin(), fine.end(), 0);
    Merged best = polished(descend(std::move(fine)));
    best.steps = std::move(steps_);
    return best;
  }

 private:
  double any_resolution() { return std::pow(2 * tuning::kResolution, random_.uniform()); }

  [[nodiscard]] HardPartition counted(const Labels& labels) const {
    return {links_, renumbered(labels), degree_corrected_, workers_};
  }

  double record(const HardPartition& partition) {
    const double evidence = partition.evidence();
    MergeStep& step = steps_[partition.k()];
    if (evidence > step.evidence) step = {evidence, partition.prior().price()};
    return evidence;
  }

  // From near singletons the evidence first falls, so a peak counts only once it has risen.
  Merged descend(Labels labels) {
    Merged best;
    std::size_t peak = 0;
    while (true) {
      HardPartition partition = counted(labels);
      move_vertices(partition, range_, random_, workers_);
      const std::size_t k = partition.k();
      const double evidence = k <= range_.most ? record(partition) : best.evidence;
      if (evidence > best.evidence) {
        peak = best.labels.empty() ? 0 : k;
        best.labels = partition.labels();
        best.evidence = evidence;
      }
      if (k <= range_.least || 3 * k < 2 * peak) return best;
      const std::size_t next = std::max(k - std::max<std::size_t>(k / tuning::kMergeDivisor, 1),
                                        k > range_.most ? range_.most : range_.least);
      merge_groups(partition, {next, next}, &random_, workers_);
      labels = partition.labels();
    }
  }

  Merged polished(Merged found) {
    const double idle_gain = tuning::kIdleGain * static_cast<double>(links_.vertex_count());
    HardPartition partition = counted(found.labels);
    for (int round = 0, idle = 0; round < tuning::kPolishRounds && idle < 2; ++round) {
      if (round > 0) partition.learn_prior();
      const Labels pieces =
          fine_partition(links_, partition.labels(), any_resolution(), random_, workers_);
      move_pieces(partition, pieces, range_, random_, workers_);
      partition.learn_prior();
      move_vertices(partition, range_, random_, workers_);
      merge_groups(partition, range_, &random_, workers_);
      const double evidence = record(partition);
      idle = evidence > found.evidence + idle_gain ? 0 : idle + 1;
      found = {partition.labels(), evidence, {}};
    }
    found.labels = renumbered(std::move(found.labels));
    return found;
  }

  const Adjacency& links_;
  bool degree_corrected_;
  GroupRange range_;
  Random random_;
  Workers& workers_;
  std::map<std::size_t, MergeStep> steps_;
};

}  // namespace

Merged merge_down(const Adjacency& links, bool degree_corrected, GroupRange range, Random random,
                  Workers& workers) {
  range.least = std::max(range.least, links.sides().fewest_groups());
  return Merging(links, degree_corrected, range, random, workers).run();
}

}  // namespace uncertainsbm
