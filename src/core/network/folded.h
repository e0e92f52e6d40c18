#ifndef UNCERTAINSBM_CORE_NETWORK_FOLDED_H
#define UNCERTAINSBM_CORE_NETWORK_FOLDED_H

#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// A directed network without its directions. Each pair has the mean of its two probabilities.
class Folded {
 public:
  Folded(const Network& directed, Workers& workers);
  ~Folded() = default;
  Folded(const Folded&) = delete;
  Folded& operator=(const Folded&) = delete;
  Folded(Folded&&) = delete;
  Folded& operator=(Folded&&) = delete;

  [[nodiscard]] const Network& network() const { return network_; }

  /// Where one of the directed network's pairs went.
  [[nodiscard]] std::size_t pair_of(std::size_t directed_pair) const {
    return pairs_.pair_of_edge(directed_pair);
  }

  /// From a value for each of these pairs to one for each of the directed network's.
  [[nodiscard]] std::vector<double> unfold(const std::vector<double>& by_pair) const {
    return pairs_.by_edge(by_pair);
  }

 private:
  Network pairs_;  // Its edges are the directed network's pairs.
  std::vector<double> means_;
  Network network_;
};

}  // namespace uncertainsbm

#endif
