#include "core/compare/pairs.h"

#include <algorithm>
#include <set>

namespace uncertainsbm {
namespace {

// Of many pairs, some look changed by the fits' errors alone. So the share of edges that vanish is
// learned by EM, and serves as each pair's prior. Returns the probability of that for each.
std::vector<double> vanishing(const FitView& from, const FitView& to,
                              const std::vector<std::size_t>& pairs) {
  constexpr int kSteps = 50;
  double listed = 2.0;
  double real = 1.0;
  for (const std::size_t pair : pairs) {
    listed += to.probability[pair] > 0 ? 1 : 0;
    real += to.probability[pair] > 0 ? to.posterior[pair] : 0.0;
  }
  const double odds = real / (listed - real);
  std::vector<double> vanished(pairs.size());
  double share = 0.5;
  for (int step = 0; step < kSteps; ++step) {
    double gone = 0.5;
    double edges = 1.0;
    for (std::size_t at = 0; at < pairs.size(); ++at) {
      const double before = from.posterior[pairs[at]];
      const double after = to.posterior[pairs[at]];
      const double changed = share * before * (1 - after);
      const double stayed = (1 - share) * before * after / odds;
      const double all = changed + stayed + (1 - before) * (1 - after) + 1e-300;
      gone += vanished[at] = changed / all;
      edges += (changed + stayed) / all;
    }
    share = gone / edges;
  }
  return vanished;
}

// A fit takes a pair that is not listed for no edge, but a screen misses some. Where nothing else
// changed, the other fit's edges show how many. Its false pairs are rightly not listed.
double missed_share(const FitView& from, const FitView& to, const std::vector<std::size_t>& pairs) {
  double edges = 1.0;
  double missed = 0.0;
  for (const std::size_t pair : pairs) {
    if (from.posterior[pair] < 0.5) continue;
    edges += 1;
    missed += (to.probability[pair] == 0 ? 1 : 0) - (1 - from.posterior[pair]);
  }
  return std::max(missed, 0.0) / edges;
}

}  // namespace

void judge_pairs(const Network& pairs, const std::array<FitView, 2>& fits, Comparison& result) {
  std::set<std::array<int, 2>> kept{{kNoCommunity, kNoCommunity}};
  for (const Match& match : result.matches) {
    if (match.change == Change::kKept) kept.insert(match.community);
  }
  const auto is_kept = [&](Vertex end) {
    return kept.count({fits[0].label[end], fits[1].label[end]}) > 0;
  };
  std::array<std::vector<std::size_t>, 2> regions;  // Those in kept communities, and the others.
  for (std::size_t pair = 0; pair < pairs.pairs().size(); ++pair) {
    const auto [low, high] = pairs.pairs()[pair];
    regions[is_kept(low) && is_kept(high) ? 0 : 1].push_back(pair);
  }
  result.rewired.resize(pairs.pairs().size());
  for (const std::size_t side : {0U, 1U}) {
    const FitView& to = fits[side];
    result.missed[side] = missed_share(fits[1 - side], to, regions[0]);
    for (const std::vector<std::size_t>& region : regions) {
      const std::vector<double> vanished = vanishing(fits[1 - side], to, region);
      for (std::size_t at = 0; at < region.size(); ++at) {
        const double absent = to.probability[region[at]] == 0 ? 1 - result.missed[side] : 1.0;
        result.rewired[region[at]] = std::max(result.rewired[region[at]], vanished[at] * absent);
      }
    }
  }
}

}  // namespace uncertainsbm
