#include "core/search/search.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/engine/memory.h"
#include "core/search/repeats.h"
#include "core/search/weak_groups.h"
#include "core/starts/from_labels.h"
#include "core/starts/portfolio.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

Labels with_merged(const Run& run, GroupPair pair) {
  Labels labels = run.beliefs().labels();
  for (Group& label : labels) {
    label = label == pair.other ? pair.one : label - (label > pair.other ? 1 : 0);
  }
  return labels;
}

// The standings at each k tried.
class Ladder {
 public:
  Ladder(const Fitting& fitting, Standing one_group)
      : fitting_(fitting),
        problem_(fitting.problem),
        fewest_(problem_.sides().fewest_groups()),
        portfolio_(problem_, one_group.best->model(), Random(fitting.options.seed)),
        one_group_evidence_(score_of(problem_, *one_group.best).evidence()) {
    standings_[fewest_] = std::move(one_group);
  }

  [[nodiscard]] Portfolio& portfolio() { return portfolio_; }
  [[nodiscard]] bool has_sides() const { return fewest_ > 1; }

  /// Fits k from the portfolio: with as many starts as asked for, or as `effort` affords, and a
  /// few more if the best then looks unsound.
  void restart(std::size_t k, double effort) {
    Standing& standing = open(k);
    const auto run_up_to = [&](std::size_t total) {
      portfolio_.prepare(k, total);
      race(fitting_, standing, k, static_cast<int>(total),
           [&](std::size_t index) { return portfolio_.start(k, index); });
    };
    if (k == fewest_) return close(k, {});
    if (fitting_.options.restarts > 0) {
      run_up_to(static_cast<std::size_t>(fitting_.options.restarts));
    } else if (!Engine::finds_weak_structure(k)) {
      run_up_to(1);
      if (!beats_one_group(k)) run_up_to(2);
    } else {
      run_up_to(affordable(k, effort, tuning::kMostStarts));
      if (effort >= tuning::kEffort) {
        if (!beats_one_group(k)) run_up_to(tuning::kStartsIfUnsound);
        reuse_spare_groups(standing);
      }
    }
    close(k, standing.best->beliefs().labels());
  }

  /// Fits k from labels, and with the degree model of the fit at `parent`.
  void run_from(Labels labels, std::size_t k, std::size_t parent) {
    Standing& standing = open(k);
    challenge(fitting_, standing, portfolio_.start_at(labels, k, best_at(parent).model()));
    close(k, std::move(labels));
  }

  /// Fits k - 1 by merging the two closest groups of the fit at k.
  void merge_closest(std::size_t k) {
    if (k <= fewest_ + 1) return;
    const GroupPair pair = closest_groups(problem_, best_at(k)).front();
    const std::vector<double>& count = best_at(k).last_sweep().count;
    const double plain = tuning::kApartPerMember * std::min(count[pair.one], count[pair.other]);
    if (is_large(fitting_, k) && pair.margin > plain) return;
    run_from(with_merged(best_at(k), pair), k - 1, k);
  }

  /// Fits k + 1 by splitting a group of the fit at k.
  void split_clearest(std::size_t k) {
    if (k == fewest_) return;
    for (Labels& labels : splits(best_at(k).beliefs().labels(), k, k)) {
      run_from(std::move(labels), k + 1, k);
    }
  }

  /// A k that does worse than a smaller, ineligible one only dresses that one up.
  [[nodiscard]] std::vector<GroupCountScore> scores() const {
    std::vector<GroupCountScore> scores;
    double bar = -HUGE_VAL;
    for (auto [k, score] : scores_) {
      if (!score.eligible) bar = std::max(bar, score.evidence());
      score.eligible = score.evidence() > bar;
      scores.push_back(score);
    }
    return scores;
  }

  /// The k with the most evidence, among the eligible if there are any.
  [[nodiscard]] std::size_t best() const {
    const std::vector<GroupCountScore> all = scores();
    const auto is_worse = [](const GroupCountScore& a, const GroupCountScore& b) {
      return std::pair(a.eligible, a.evidence()) < std::pair(b.eligible, b.evidence());
    };
    return static_cast<std::size_t>(std::max_element(all.begin(), all.end(), is_worse)->k);
  }

  [[nodiscard]] bool beats_one_group(std::size_t k) const {
    return score_of(problem_, best_at(k)).evidence() > one_group_evidence_;
  }

  /// Whatever its price. If a fit does not, neither does any merge of its groups.
  [[nodiscard]] bool improves_on(std::size_t k, std::size_t other) const {
    return scores_.at(k).loglik > scores_.at(other).loglik;
  }

  [[nodiscard]] Choice choice(std::size_t k) {
    Choice choice;
    choice.scores = scores();
    choice.clear_groups = portfolio_.groups_shown();
    choice.standing = std::move(standings_.at(k));
    choice.one_group = std::move(standings_.at(fewest_).best);
    return choice;
  }

 private:
  [[nodiscard]] const Run& best_at(std::size_t k) const { return *standings_.at(k).best; }

  // How many runs at k this effort pays for, from 1 to `most`.
  [[nodiscard]] std::size_t affordable(std::size_t k, double effort, std::size_t most) const {
    return static_cast<std::size_t>(
        std::clamp(effort / fitting_.engine.sweep_cost(k), 1.0, static_cast<double>(most)));
  }

  [[nodiscard]] std::size_t splits_tried(std::size_t k) const {
    return affordable(k, tuning::kEffort, tuning::kMostSplits);
  }

  // As many as a fit at k affords. A large network's spectrum tells which are not worth a run.
  [[nodiscard]] std::vector<Labels> splits(const Labels& labels, std::size_t groups,
                                           std::size_t k) const {
    return portfolio_.split(labels, groups, splits_tried(k),
                            is_large(fitting_, k) ? tuning::kLeastClarity : 0);
  }

  [[nodiscard]] Labels without_closest(const Run& run) const {
    return with_merged(run, closest_groups(problem_, run).front());
  }

  // Two groups that connect alike are merged, and another is split, for as long as that helps.
  void reuse_spare_groups(Standing& standing) {
    const std::size_t k = standing.best->k();
    for (double before = -HUGE_VAL;
         standing.best->score() > before + 1 + 3 * problem_.negligible_gain();) {
      before = standing.best->score();
      if (k < fewest_ + 2 || problem_.options.fixes_omega() ||
          (splits_tried(k) < 2 && closest_groups(problem_, *standing.best).front().margin > 0))
        return;
      for (Labels& labels : splits(without_closest(*standing.best), k - 1, k)) {
        challenge(fitting_, standing,
                  portfolio_.start_at(std::move(labels), k, standing.best->model()));
      }
    }
  }

  Standing& open(std::size_t k) {
    if (Engine::finds_weak_structure(k)) require_memory(problem_.network, k, false);
    const std::size_t leader = scores_.empty() ? fewest_ : best();
    for (auto& [other, standing] : standings_) {
      // The leader would have to converge again.
      const bool stays_awake = other == k || (other == leader && !is_large(fitting_, other));
      if (!stays_awake) standing.best->rest();
    }
    Standing& standing = standings_[k];
    if (!scores_.empty() && best() < k) standing.needed = standings_.at(best()).best->score();
    if (!scores_.empty() && best() >= k) standing.needed = Standing().needed;
    return standing;
  }

  // Tries the other model of the degrees, from these labels.
  void close(std::size_t k, Labels labels) {
    Standing& standing = standings_.at(k);
    const Run& run = *standing.best;
    if (k > fewest_) {
      std::optional<Start> other = portfolio_.with_other_degrees(run.model(), std::move(labels));
      if (other) challenge(fitting_, standing, std::move(*other));
    }
    scores_[k] = score_of(problem_, *standing.best);
  }

  const Fitting& fitting_;
  const Problem& problem_;
  std::size_t fewest_;  // The k of "one group": 2 where each of two sides needs its own.
  Portfolio portfolio_;
  double one_group_evidence_;
  std::map<std::size_t, Standing> standings_;
  std::map<std::size_t, GroupCountScore> scores_;
};

// Walks by merges and splits, and with `restarts` by fresh starts too, to a k that beats both its
// neighbours.
void centre(Ladder& ladder, std::size_t most, bool restarts) {
  for (std::vector<bool> done(most + 1); !done[ladder.best()];) {
    const std::size_t k = ladder.best();
    done[k] = true;
    if (k > 1) ladder.merge_closest(k);
    if (ladder.best() != k) continue;
    if (k < most) ladder.split_clearest(k);
    if (!restarts) continue;
    if (k < most) {
      ladder.restart(k + 1, tuning::kEffort * tuning::kSurveyShare);
      if (ladder.improves_on(k + 1, k)) ladder.merge_closest(k + 1);
    }
    if (ladder.best() == k) ladder.restart(k, tuning::kEffort);
  }
}

// Hard merges miss weak groups, which the sweeps can find. This climbs in growing steps.
Choice explored_from(Ladder& ladder, std::size_t first, std::size_t most) {
  most = std::min(most, tuning::kMostDenseGroups);
  int failures = 0;
  // Two groups may gain too little where more would gain enough, so one group must win twice.
  // Likewise a group on one of two sides may gain nothing until it has its match on the other.
  for (std::size_t k = first;
       k < most && failures < (ladder.best() == 1 || ladder.has_sides() ? 2 : 1);) {
    k = std::min(k + (k - first) / 4 + 1, most);
    ladder.restart(k, tuning::kEffort * tuning::kSurveyShare);
    failures = ladder.best() == k ? 0 : failures + 1;
  }
  centre(ladder, most, true);
  return ladder.choice(ladder.best());
}

// Merges start from triangles, which two sides lack: on a directed cycle of 20 groups they found 7.
// Fits as many groups as a wide survey of the spectrum shows, and returns the better k.
std::size_t with_clear_groups(Ladder& ladder, std::size_t k, std::size_t sides, std::size_t most) {
  const std::size_t clear =
      std::min(ladder.portfolio().clear_groups(tuning::kMostDenseGroups / sides - 1), most);
  if (clear <= k) return k;
  ladder.restart(clear, tuning::kEffort * tuning::kSurveyShare);
  return ladder.best() == clear ? clear : k;
}

// Adds the merges' own evidence at other k, measured from that of the fit that they led to.
void add_merge_steps(const Merged& merged, std::size_t fewest,
                     std::vector<GroupCountScore>& scores) {
  const GroupCountScore fitted = scores.back();
  for (const auto& [k, step] : merged.steps) {
    if (k == fewest || static_cast<int>(k) == fitted.k || step.evidence >= merged.evidence)
      continue;
    const double penalty =
        fitted.penalty + step.price - merged.steps.at(group_count(merged.labels)).price;
    scores.push_back({static_cast<int>(k),
                      fitted.evidence() + step.evidence - merged.evidence + penalty, penalty});
  }
  std::sort(scores.begin(), scores.end(), [](const auto& a, const auto& b) { return a.k < b.k; });
}

double mean_price(const Merged& merged, std::size_t fewest) {
  const std::size_t k = group_count(merged.labels);
  return merged.steps.at(k).price / static_cast<double>(k - fewest);
}

// Among many groups, merges end in one of many rival partitions. The sweeps start from what the
// rivals agree on.
Choice from_repeated_merges(const Fitting& fitting, Ladder& ladder, const Merged& first,
                            std::size_t most) {
  const std::size_t fewest = fitting.problem.sides().fewest_groups();
  const std::size_t found = group_count(first.labels);
  const double price = mean_price(first, fewest);
  Votes votes(with_weak_groups(fitting.problem, fitting.options, first.labels, price, most));
  const bool split = group_count(votes.partitions().front()) > found;
  const auto merge_again = [&](const Problem& problem, const SearchOptions& options) {
    Merged merged = Portfolio(problem, {}, Random(options.seed)).merge({1, most}, 0, &first);
    // On the same pairs, a split that did not pay the first time hardly ever does.
    if (!split && &problem == &fitting.problem) return merged.labels;
    return with_weak_groups(problem, options, std::move(merged.labels), price, most);
  };
  const auto asked = static_cast<std::size_t>(fitting.options.restarts);
  // Held at the limit, each rival would lump other groups, and their vote would hide that limit.
  if (found < most)
    repeat_search(fitting, merge_again, {asked, asked > 0 ? asked : tuning::kMostMerges}, votes);
  Rivals rivals{votes.consensus(), votes.partitions(),
                fitting.problem.tempering * tuning::kStartShare};
  std::size_t k = group_count(rivals.start);
  if (k > most || k <= fewest) k = group_count(rivals.start = rivals.partitions.front());
  ladder.run_from(rivals.start, k, fewest);

  // The walk would charge weak groups for a block of their own with every small one.
  const bool walks = !split && !takes_shortlists(fitting.problem, k) && ladder.best() == k;
  if (walks) centre(ladder, std::min(most, tuning::kMostDenseGroups), false);
  // A group that the sweeps have emptied is dropped later, and does not count against the rest.
  if (walks && ladder.best() > fewest) k = ladder.best();
  Choice choice = ladder.choice(ladder.beats_one_group(k) ? k : fewest);
  if (!choice.one_group) return choice;
  if (!walks) add_merge_steps(first, fewest, choice.scores);
  choice.standing.starts = static_cast<int>(rivals.partitions.size());
  choice.standing.starts_at_best = static_cast<int>(votes.alike(rivals.start));
  choice.rivals = std::move(rivals);
  return choice;
}

}  // namespace

Choice choose_k(const Fitting& fitting, Standing one_group, std::size_t most) {
  Ladder ladder(fitting, std::move(one_group));
  const std::size_t fewest = fitting.problem.sides().fewest_groups();
  ladder.restart(fewest, 0);
  if (!ladder.portfolio().favours_merging()) {
    const std::size_t k = std::min(ladder.portfolio().clear_groups(), most);
    ladder.restart(k, tuning::kEffort * tuning::kSurveyShare);
    return explored_from(ladder, k, most);
  }
  const Problem& problem = fitting.problem;
  const Merged merged = ladder.portfolio().merge({1, most}, 0);
  std::size_t k = std::max(group_count(merged.labels), fewest);
  // Spectral starts cost the square of k, and do not tell many groups apart better than merges do.
  if (k <= fewest * tuning::kSurveyedVectors) {
    if (k > fewest) ladder.run_from(merged.labels, k, fewest);
    if (k > fewest && ladder.best() == k) {
      Labels labels = with_weak_groups(problem, fitting.options, merged.labels,
                                       mean_price(merged, fewest), most);
      const std::size_t more = group_count(labels);
      if (more > k) ladder.run_from(std::move(labels), more, k);
      k = ladder.best();
    }
    if (problem.sides().two() && problem.pairs() >= tuning::kSmallPairs)
      k = with_clear_groups(ladder, k, fewest, most);
    return explored_from(ladder, k, most);
  }
  return from_repeated_merges(fitting, ladder, merged, most);
}

Choice compare_k(const Fitting& fitting, Standing one_group,
                 const std::vector<std::size_t>& candidates) {
  Ladder ladder(fitting, std::move(one_group));
  for (const std::size_t k : candidates) ladder.restart(k, tuning::kEffort);
  return ladder.choice(ladder.best());
}

Choice run_from(const Fitting& fitting, Standing one_group, Labels labels, std::size_t k) {
  Ladder ladder(fitting, std::move(one_group));
  ladder.run_from(std::move(labels), k, fitting.problem.sides().fewest_groups());
  return ladder.choice(k);
}

std::vector<GroupPair> needless_splits(const Fitting& fitting, const Run& run,
                                       std::size_t clear_groups) {
  const Problem& problem = fitting.problem;
  const std::size_t k = run.k();
  std::vector<GroupPair> pairs = closest_groups(problem, run);
  // The estimate is too kind to a spare group that has fitted noise, so a cheap refit checks it.
  // Where the spectrum shows as many groups, none is likely to be spare, and it is worth less.
  const double effort = tuning::kEffort * (clear_groups >= k ? tuning::kSurveyShare : 1.0);
  if (k > 2 && pairs.front().margin >= 0 && !problem.options.gives_parameters() &&
      Engine::finds_weak_structure(k) && fitting.engine.sweep_cost(k) < effort) {
    Standing merged;
    challenge(fitting, merged,
              start_after(problem, run.model(), with_merged(run, pairs.front()), k - 1, true));
    const GroupCountScore with = score_of(problem, run);
    const GroupCountScore without = score_of(problem, *merged.best);
    pairs.front().margin =
        with.loglik - without.loglik - tuning::kGivenPriceShare * (with.penalty - without.penalty);
  }
  const auto is_needed = [](const GroupPair& pair) { return pair.margin >= 0; };
  pairs.erase(std::remove_if(pairs.begin(), pairs.end(), is_needed), pairs.end());
  return pairs;
}

}  // namespace uncertainsbm
