#ifndef UNCERTAINSBM_CORE_OBSERVE_REFERENCE_MONOTONE_CURVE_H
#define UNCERTAINSBM_CORE_OBSERVE_REFERENCE_MONOTONE_CURVE_H

#include <algorithm>
#include <cstddef>
#include <vector>

namespace uncertainsbm {

/// A labelled pair, at its score's position on the curve's axis.
struct Example {
  double position = 0.0;
  bool real = false;
};

inline std::size_t count_real(const std::vector<Example>& examples) {
  return static_cast<std::size_t>(
      std::count_if(examples.begin(), examples.end(), [](const Example& e) { return e.real; }));
}

/// A monotone logistic regression whose log-odds are piecewise linear in the position.
///
/// The logarithms of the slopes follow a random walk, whose stiffness is chosen by Laplace's
/// approximation to the evidence. Few examples thus give a straight line, and many any shape.
class MonotoneCurve {
 public:
  /// The examples are sorted by position, and include both kinds.
  explicit MonotoneCurve(const std::vector<Example>& examples);

  [[nodiscard]] bool increasing() const { return increasing_; }

  /// Strictly between 0 and 1, and level beyond the examples. `shift` adds to the log-odds.
  [[nodiscard]] double probability(double position, double shift = 0.0) const;

 private:
  std::vector<double> knots_;
  std::vector<double> log_odds_;  // One for each knot.
  double margin_;
  bool increasing_;
};

}  // namespace uncertainsbm

#endif
