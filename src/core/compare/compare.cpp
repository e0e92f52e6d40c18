#include "core/compare/compare.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/compare/evidence.h"
#include "core/compare/pairs.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

using Labels = std::array<int, 2>;

// One fit's communities, with what has been found out about each.
struct Side {
  Side(const Network& pairs, const FitView& view, Workers& workers)
      : data(pairs, view, workers), nearest(data.size(), kNoCommunity), majority(data.size()) {}

  Condition data;
  std::vector<int> nearest;  ///< The other fit's community with most of its members.
  std::vector<bool> majority;
  std::set<int> settled;
  std::set<int> vanished;
};

class Matcher {
 public:
  Matcher(const Network& pairs, const std::array<FitView, 2>& fits, double level, Workers& workers)
      : sides_{Side(pairs, fits[0], workers), Side(pairs, fits[1], workers)}, level_(level) {
    result_.dispersion = dispersion_between(sides_[0].data, sides_[1].data);
    for (std::size_t vertex = 0; vertex < fits[0].label.size(); ++vertex)
      ++shared_[{fits[0].label[vertex], fits[1].label[vertex]}];
  }

  Comparison run() && {
    for (const auto step :
         {&Matcher::find_plain_losses, &Matcher::find_nearest, &Matcher::find_splits,
          &Matcher::find_losses, &Matcher::keep_the_rest}) {
      for (const std::size_t side : {0U, 1U}) (this->*step)(side);
    }
    find_moves();
    return std::move(result_);
  }

 private:
  static Labels labels(std::size_t side, int own, int other) {
    return side == 0 ? Labels{own, other} : Labels{other, own};
  }

  [[nodiscard]] double confidence(double evidence) const {
    return -std::expm1(-std::max(evidence, 0.0) / result_.dispersion);
  }

  // The communities that are still open, and have a pair of members to be judged by.
  [[nodiscard]] std::vector<int> open(std::size_t side) const {
    std::vector<int> found;
    for (int own = 0; own < static_cast<int>(sides_[side].data.size()); ++own) {
      if (sides_[side].data.of(own).size() > 1 && sides_[side].settled.count(own) == 0)
        found.push_back(own);
    }
    return found;
  }

  // Whether a community of one side is more than chance in the data of a `witness`.
  [[nodiscard]] bool shows(std::size_t witness, std::size_t side, int community) const {
    return confidence(sides_[witness].data.attachment(sides_[side].data, community).excess()) >=
           level_;
  }

  void add(const Labels& community, Change change, double sure) {
    const bool is_pair = std::min(community[0], community[1]) != kNoCommunity;
    result_.matches.push_back({community, change, sure, is_pair ? shared_[community] : 0});
    for (const std::size_t side : {0U, 1U}) sides_[side].settled.insert(community[side]);
  }

  // A fit must put the members of a community that vanished somewhere, so they do not count.
  void find_nearest(std::size_t side) {
    Side& own = sides_[side];
    std::vector<std::size_t> most(own.data.size());
    std::vector<std::size_t> sizes(own.data.size());
    for (const auto& [community, count] : shared_) {
      const int other = community[1 - side];
      if (community[side] == kNoCommunity || sides_[1 - side].vanished.count(other) > 0) continue;
      const auto at = static_cast<std::size_t>(community[side]);
      sizes[at] += count;
      if (other == kNoCommunity || count <= most[at]) continue;
      most[at] = count;
      own.nearest[at] = other;
    }
    for (std::size_t at = 0; at < sizes.size(); ++at)
      own.majority[at] = most[at] > 1 && 2 * most[at] > sizes[at];
  }

  // A merge is a split seen from the second fit.
  void find_splits(std::size_t side) {
    const Side& fine = sides_[1 - side];
    std::map<int, std::vector<int>> parts_of;
    for (const int part : open(1 - side)) {
      const auto at = static_cast<std::size_t>(part);
      if (fine.majority[at] && shows(1 - side, 1 - side, part))
        parts_of[fine.nearest[at]].push_back(part);
    }
    for (const auto& [whole, parts] : parts_of) {
      if (parts.size() < 2 || !shows(side, side, whole)) continue;
      const double sure = confidence(evidence_of_split(sides_[side].data, fine.data, whole, parts));
      if (sure < level_ || sides_[side].vanished.count(whole) > 0) continue;
      for (const int part : parts)
        add(labels(side, whole, part), side == 0 ? Change::kSplit : Change::kMerged, sure);
    }
  }

  void test_loss(std::size_t side, int own) {
    const Condition& data = sides_[side].data;
    // A doubtful module may be missed by one fit without any change.
    double surest = 0.0;
    for (const Vertex vertex : data.of(own)) surest = std::max(surest, data.view.certainty[vertex]);
    const double sure =
        std::min(surest, confidence(evidence_of_loss(data, sides_[1 - side].data, own)));
    if (sure < level_) return;
    add(labels(side, own, kNoCommunity), side == 0 ? Change::kLost : Change::kNew, sure);
    sides_[side].vanished.insert(own);
  }

  // One that left a trace may be part of a merge, so it waits for that test.
  void find_plain_losses(std::size_t side) {
    for (const int own : open(side)) {
      if (!shows(1 - side, side, own)) test_loss(side, own);
    }
  }

  void find_losses(std::size_t side) {
    for (const int own : open(side)) test_loss(side, own);
  }

  void keep_the_rest(std::size_t side) {
    for (const int own : open(side)) {
      const int other = sides_[side].nearest[static_cast<std::size_t>(own)];
      const auto is_left_over = [&](Vertex vertex) {
        return sides_[1 - side].vanished.count(sides_[1 - side].data.view.label[vertex]) > 0;
      };
      const std::vector<Vertex>& members = sides_[side].data.of(own);
      const auto left_over = std::count_if(members.begin(), members.end(), is_left_over);
      // A group that only parks such members is no community.
      if (2 * static_cast<std::size_t>(left_over) > members.size() && !shows(side, side, own))
        continue;
      const bool is_gone = sides_[1 - side].vanished.count(other) > 0;
      add(labels(side, own, is_gone ? kNoCommunity : other), Change::kKept, 0.0);
    }
  }

  // The members of a community that changed as a whole have not moved.
  void find_moves() {
    std::set<Labels> matched{{kNoCommunity, kNoCommunity}};
    for (const Match& match : result_.matches) matched.insert(match.community);
    const FitView& a = sides_[0].data.view;
    const FitView& b = sides_[1].data.view;
    result_.moved.resize(a.label.size());
    for (Vertex vertex = 0; vertex < a.label.size(); ++vertex) {
      const Labels own{a.label[vertex], b.label[vertex]};
      if (matched.count(own) + sides_[0].vanished.count(own[0]) + sides_[1].vanished.count(own[1]) >
          0)
        continue;
      result_.moved[vertex] =
          std::min(a.certainty[vertex] * b.certainty[vertex],
                   confidence(evidence_of_move(sides_[0].data, sides_[1].data, vertex)));
    }
  }

  std::array<Side, 2> sides_;
  double level_;
  std::map<Labels, std::size_t> shared_;
  Comparison result_;
};

}  // namespace

Comparison compare_fits(const Network& pairs, const std::array<FitView, 2>& fits, double level,
                        Workers& workers) {
  const std::size_t vertices = pairs.vertex_count();
  for (const FitView& fit : fits) {
    const auto is_label = [&](int label) {
      return label >= kNoCommunity && label < static_cast<int>(vertices);
    };
    if (fit.label.size() != vertices || fit.certainty.size() != vertices ||
        fit.probability.size() != pairs.pairs().size() ||
        fit.posterior.size() != pairs.pairs().size() ||
        !std::all_of(fit.label.begin(), fit.label.end(), is_label)) {
      throw InputError("A fit's communities or edges were changed after fitting. Fit again.");
    }
  }
  Comparison result = Matcher(pairs, fits, level, workers).run();
  judge_pairs(pairs, fits, result);
  return result;
}

}  // namespace uncertainsbm
