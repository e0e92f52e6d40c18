#include "core/observe/reference/calibrate.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/observe/logistic.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kFewestOfEach = 10;
constexpr std::size_t kFewestLabels = 30;

// The log-odds of each score's mid-rank. It is the same for any increasing function of the
// scores, and it spreads out the tails, where probabilities approach 0 and 1.
std::vector<double> rank_positions(const std::vector<double>& scores) {
  std::vector<std::pair<double, std::size_t>> sorted(scores.size());
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if (std::isnan(scores[i])) throw InputError("A score is missing. Remove its edge.");
    sorted[i] = {scores[i], i};
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> positions(scores.size());
  for (std::size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    while (end < sorted.size() && sorted[end].first == sorted[begin].first) ++end;
    const double position =
        logit(static_cast<double>(begin + end) / (2.0 * static_cast<double>(sorted.size())));
    for (std::size_t i = begin; i < end; ++i) positions[sorted[i].second] = position;
  }
  return positions;
}

std::vector<Example> sorted_examples(const std::vector<double>& positions,
                                     const std::vector<Label>& labels) {
  std::vector<Example> examples;
  examples.reserve(labels.size());
  for (const Label& label : labels) examples.push_back({positions.at(label.index), label.real});
  std::sort(examples.begin(), examples.end(), [](const Example& a, const Example& b) {
    return std::tie(a.position, a.real) < std::tie(b.position, b.real);
  });
  return examples;
}

void check_support(const std::vector<Example>& examples) {
  const std::size_t positives = count_real(examples);
  const std::size_t negatives = examples.size() - positives;
  if (std::min(positives, negatives) < kFewestOfEach || examples.size() < kFewestLabels) {
    throw InputError(message("The reference is too small to support a map: it needs at least ",
                             kFewestOfEach, " positive and ", kFewestOfEach,
                             " negative edges of the graph, and ", kFewestLabels,
                             " in all, but has ", positives, " and ", negatives,
                             ". Label more edges; a few hundred of each are better."));
  }
  if (examples.front().position == examples.back().position) {
    throw InputError(
        "All the edges in the reference have the same score, so it cannot show how probability "
        "changes with the score. Label edges across the range of scores.");
  }
}

}  // namespace

Calibration calibrate(const std::vector<double>& scores, const std::vector<Label>& labels,
                      const CalibrationOptions& options, Workers& workers) {
  if (options.prevalence && !(*options.prevalence > 0.0 && *options.prevalence < 1.0)) {
    throw InputError(
        message("`prevalence` must be above 0 and below 1, not ", *options.prevalence, "."));
  }
  std::vector<double> positions = rank_positions(scores);
  workers.checkpoint();
  const std::vector<Example> examples = sorted_examples(positions, labels);
  check_support(examples);

  const MonotoneCurve curve(examples);
  const double share =
      static_cast<double>(count_real(examples)) / static_cast<double>(examples.size());
  const double shift = options.prevalence ? logit(*options.prevalence) - logit(share) : 0.0;
  for (double& value : positions) value = curve.probability(value, shift);
  return {std::move(positions), curve.increasing(), cross_validate(examples, workers)};
}

}  // namespace uncertainsbm
