#include "core/predict/walks.h"

#include <algorithm>
#include <tuple>

namespace uncertainsbm {
namespace {

// These only keep hubs from slowing the search. With 64, 16 or 1e-3 in their place, real networks
// get back one or two fewer of every hundred hidden pairs on average, and some far fewer.
constexpr std::size_t kMostOnward = 256;
constexpr std::size_t kMostReached = 64;
constexpr double kLeastFlow = 1e-4;

// A total order and a sort, so that every standard library gives the same sums.
void keep_strongest(std::vector<Link>& links, std::size_t count) {
  const auto stronger = [](const Link& a, const Link& b) {
    return std::tie(b.weight, a.other) < std::tie(a.weight, b.other);
  };
  if (links.size() > count) {
    std::nth_element(links.begin(), links.begin() + static_cast<std::ptrdiff_t>(count), links.end(),
                     stronger);
    links.resize(count);
  }
  std::sort(links.begin(), links.end(), stronger);
}

}  // namespace

Walks::Walks(const Network& network, const std::vector<double>& weights, Workers& workers)
    : links_(network, weights.data(), workers),
      first_onward_{0},
      two_steps_(network.vertex_count()),
      three_steps_(network.vertex_count()) {
  std::vector<Link> shares;
  for (Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
    shares.clear();
    for (const Link& link : links_.of(vertex)) {
      if (link.weight <= 0) continue;
      const double share = static_cast<double>(link.weight) / strength(vertex);
      shares.push_back({link.other, static_cast<float>(share)});
    }
    keep_strongest(shares, kMostOnward);
    onward_.insert(onward_.end(), shares.begin(), shares.end());
    first_onward_.push_back(onward_.size());
  }
}

void Walks::step(Vertex from, double flow, SparseSums& ends) const {
  for (std::size_t i = first_onward_[from]; i < first_onward_[from + 1]; ++i) {
    const double onward = flow * static_cast<double>(onward_[i].weight);
    if (onward < kLeastFlow) return;
    ends.add(onward_[i].other, onward);
  }
}

void Walks::start_from(Vertex vertex) {
  two_steps_.clear();
  three_steps_.clear();
  for (const Link& link : links_.of(vertex)) {
    step(link.other, static_cast<double>(link.weight), two_steps_);
  }
  reached_.clear();
  for (const Vertex end : two_steps_.keys()) {
    if (end != vertex) reached_.push_back({end, static_cast<float>(two_steps_[end])});
  }
  keep_strongest(reached_, kMostReached);
  for (const Link& end : reached_) step(end.other, static_cast<double>(end.weight), three_steps_);
}

}  // namespace uncertainsbm
