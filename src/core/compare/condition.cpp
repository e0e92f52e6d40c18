#include "core/compare/condition.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace uncertainsbm {
namespace {

std::vector<double> counts_of(std::vector<double> probability) {
  const double sum = std::accumulate(probability.begin(), probability.end(), 0.0);
  const double squares =
      std::inner_product(probability.begin(), probability.end(), probability.begin(), 1e-300);
  for (double& value : probability) value *= sum / squares;
  return probability;
}

}  // namespace

double Attachment::excess() const {
  return inside > chance ? inside * std::log(inside / chance) - inside + chance : 0.0;
}

Condition::Condition(const Network& pairs, const FitView& fit, Workers& workers)
    : view(fit), links(pairs, counts_of(fit.probability).data(), workers) {
  total = std::accumulate(links.strength().begin(), links.strength().end(), 1e-300);
  for (Vertex vertex = 0; vertex < fit.label.size(); ++vertex) {
    if (fit.label[vertex] == kNoCommunity) continue;
    const auto community = static_cast<std::size_t>(fit.label[vertex]);
    members.resize(std::max(members.size(), community + 1));
    members[community].push_back(vertex);
  }
  for (int community = 0; community < static_cast<int>(size()); ++community) {
    std::map<int, double> weights;
    double all = 0.0;
    for (const Vertex vertex : of(community)) {
      all += links.strength()[vertex];
      for (const Link& link : links.of(vertex))
        weights[fit.label[link.other]] += static_cast<double>(link.weight);
    }
    weights.erase(kNoCommunity);
    int best = community;
    double most = 0.0;
    for (const auto& [other, weight] : weights) {
      const double excess = with_chance(weight, all, community, other).excess();
      if (excess > most) best = other;
      most = std::max(most, excess);
    }
    partners_.push_back(best);
  }
}

// Within a community each link is met from both ends, and must count once.
Attachment Condition::with_chance(double inside, double all, int from, int to) const {
  const auto size = static_cast<double>(of(to).size());
  const double rest = std::max(static_cast<double>(view.label.size()) - size, 1.0);
  const double once = from == to ? 0.5 : 1.0;
  const double outside = std::max(all - inside, 0.0);
  return {once * inside, outside, once * (outside + 1) * size / rest};
}

Attachment Condition::attachment(const Condition& owner, int community) const {
  const int target = owner.partner(community);
  double inside = 0.0;
  double all = 0.0;
  for (const Vertex vertex : owner.of(community)) {
    all += links.strength()[vertex];
    for (const Link& link : links.of(vertex))
      inside += owner.view.label[link.other] == target ? static_cast<double>(link.weight) : 0.0;
  }
  return owner.with_chance(inside, all, community, target);
}

}  // namespace uncertainsbm
