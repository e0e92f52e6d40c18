#include "core/starts/merging/merge_down.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/starts/merging/merges.h"
#include "core/starts/merging/modularity.h"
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

  // Pieces of a large sparse group share too few edges for merges to tell that they belong
  // together. Modularity joins them, and gives a second start.
  Merged run() {
    const Labels fine = fine_start();
    HardPartition coarse = coarsened(fine);
    const bool competes = coarse.k() >= range_.least;
    // A small network can afford to take both starts to the end.
    const bool is_small = static_cast<double>(links_.link_count()) < 2 * tuning::kSmallPairs;
    const Rival rival = competes && !is_small ? Rival{coarse.k(), coarse.evidence()} : Rival();
    Merged best = descend(counted(fine), true, rival);
    Merged other;
    if (competes && coarse.evidence() > best.evidence) {
      other = descend(regrouped(std::move(coarse)), false, Rival());
      other.from_coarse = true;
    }
    if (other.evidence > best.evidence) std::swap(best, other);
    best = polished(std::move(best));
    if (is_small && !other.labels.empty()) {
      other = polished(std::move(other));
      if (other.evidence > best.evidence) best = std::move(other);
    }
    best.steps = std::move(steps_);
    return best;
  }

  Merged rerun(const Merged& first) {
    const Labels fine = fine_start();
    HardPartition start = first.from_coarse ? regrouped(coarsened(fine)) : counted(fine);
    if (start.k() < range_.least) return run();
    known_k_ = group_count(first.labels);
    return polished(descend(std::move(start), !first.from_coarse, Rival()));
  }

 private:
  // What the coarse partition has reached.
  struct Rival {
    std::size_t k = 0;
    double evidence = -HUGE_VAL;
  };

  Labels fine_start() {
    Labels fine = fine_partition(links_, Labels(links_.vertex_count()), tuning::kResolution,
                                 random_, workers_);
    if (group_count(fine) < range_.least) std::iota(fine.begin(), fine.end(), 0);
    return fine;
  }

  [[nodiscard]] bool is_rerun() const { return known_k_ > 0; }

  double any_resolution() { return std::pow(2 * tuning::kResolution, random_.uniform()); }

  [[nodiscard]] HardPartition counted(const Labels& labels) const {
    return {links_, renumbered(labels), degree_corrected_, workers_};
  }

  // By modularity, at the first resolution that leaves enough groups.
  [[nodiscard]] HardPartition coarsened(const Labels& fine) const {
    Random random = random_.stream(0);
    Labels labels;
    for (int resolution = 1;
         group_count(labels) < range_.least && resolution <= tuning::kResolution; resolution *= 2) {
      labels = coarse_partition(links_, fine, resolution, random, workers_);
    }
    HardPartition coarse = counted(labels);
    move_vertices(coarse, range_, random, workers_);
    return coarse;
  }

  // Modularity may have lumped two groups while their pieces were still mixed. Pieces cut from
  // within its groups are purer, and are joined afresh for as long as that gains.
  HardPartition regrouped(HardPartition coarse) {
    for (int round = 0; round < tuning::kPolishRounds; ++round) {
      HardPartition other = coarsened(
          fine_partition(links_, coarse.labels(), tuning::kResolution, random_, workers_));
      const double gain = other.evidence() - coarse.evidence();
      if (gain <= 0 || other.k() < range_.least) break;
      coarse = std::move(other);
      if (gain < idle_gain()) break;
    }
    return coarse;
  }

  [[nodiscard]] double idle_gain() const {
    return tuning::kIdleGain * static_cast<double>(links_.vertex_count());
  }

  void record(const HardPartition& partition, double evidence) {
    MergeStep& step = steps_[partition.k()];
    if (evidence > step.evidence) step = {evidence, partition.prior().price()};
  }

  [[nodiscard]] bool beats_one_group(double evidence) const {
    Labels sides(links_.vertex_count());
    for (Vertex vertex = 0; vertex < sides.size(); ++vertex) {
      sides[vertex] = static_cast<Group>(links_.sides().of(vertex));
    }
    return evidence > counted(sides).evidence();
  }

  // From near singletons the evidence first falls, so a peak counts only once it has risen, or
  // beats one group. Past it the merges hurry on, since noise can make a low peak before the true
  // one.
  Merged descend(HardPartition partition, bool is_fine, const Rival& rival) {
    Merged best;
    std::size_t peak = 0;
    double first_gap = 0.0;
    for (int round = 0;; ++round) {
      move_vertices(partition, range_, random_, workers_);
      const std::size_t k = partition.k();
      const double evidence = partition.evidence();
      if (k <= range_.most) record(partition, evidence);
      if (k <= range_.most && evidence > best.evidence) {
        peak = best.labels.empty() && is_fine && !beats_one_group(evidence) ? 0 : k;
        best.labels = partition.labels();
        best.evidence = evidence;
      }
      if (k <= range_.least || (k < known_k_ && evidence < best.evidence)) return best;

      const double gap = rival.evidence - evidence;
      const bool far_behind = gap > 0 && k > tuning::kFarFiner * rival.k;
      if (round == 0) first_gap = gap;
      if (round == 1 && far_behind && first_gap > 0 && gap > tuning::kHopelessGap * first_gap &&
          beats_one_group(rival.evidence)) {
        return best;
      }
      const bool hurries = far_behind || 3 * k < 2 * peak || (is_rerun() && k > 2 * known_k_);
      const std::size_t merges =
          std::max<std::size_t>(k / (hurries ? 2 : tuning::kMergeDivisor), 1);
      const std::size_t next = std::max(k - merges, k > range_.most ? range_.most : range_.least);
      merge_groups(partition, {next, next}, &random_, workers_);
      partition = counted(partition.labels());
    }
  }

  Merged polished(Merged found) {
    HardPartition partition = counted(found.labels);
    const int rounds = tuning::kPolishRounds / (is_rerun() ? 2 : 1);
    for (int round = 0, idle = 0; round < rounds && idle < 2; ++round) {
      if (round > 0 && !is_rerun()) partition.learn_prior();
      const Labels pieces =
          fine_partition(links_, partition.labels(), any_resolution(), random_, workers_);
      move_pieces(partition, pieces, range_, random_, workers_);
      partition.learn_prior();
      move_vertices(partition, range_, random_, workers_);
      merge_groups(partition, range_, &random_, workers_);
      const double evidence = partition.evidence();
      record(partition, evidence);
      idle = evidence > found.evidence + idle_gain() ? 0 : idle + 1;
      found.labels = partition.labels();
      found.evidence = evidence;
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
  std::size_t known_k_ = 0;  // What the first run found, if this is a later one.
};

}  // namespace

Merged merge_down(const Adjacency& links, bool degree_corrected, GroupRange range, Random random,
                  Workers& workers, const Merged* first) {
  range.least = std::max(range.least, links.sides().fewest_groups());
  Merging merging(links, degree_corrected, range, random, workers);
  return first != nullptr ? merging.rerun(*first) : merging.run();
}

}  // namespace uncertainsbm
