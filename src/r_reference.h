#ifndef UNCERTAINSBM_R_REFERENCE_H
#define UNCERTAINSBM_R_REFERENCE_H

#include <Rcpp.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "core/observe/reference/reference.h"

namespace uncertainsbm {

/// `real` is NA where the reference is silent.
inline std::vector<Label> r_labels(const Rcpp::LogicalVector& real) {
  std::vector<Label> labels;
  std::size_t index = 0;
  for (const int value : real) {
    if (value != NA_LOGICAL) labels.push_back({index, value != 0});
    ++index;
  }
  return labels;
}

/// Reads the `labels` that noise_settings() made in R, one for each edge.
inline ReferenceOptions r_reference_options(const Rcpp::List& settings) {
  if (!settings.containsElementNamed("labels")) return {};
  return {r_labels(settings["labels"])};
}

inline Rcpp::RObject r_reference(const std::optional<ReferenceReport>& report) {
  using Rcpp::Named;
  if (!report) return R_NilValue;
  const HeldOutAuc& auc = report->auc;
  return Rcpp::wrap(Rcpp::List::create(
      Named("positives") = static_cast<int>(report->positives),
      Named("negatives") = static_cast<int>(report->negatives),
      Named("group_weight") = report->group_weight, Named("splits") = auc.splits,
      Named("auc_score") = auc.score, Named("auc_without") = auc.without_reference,
      Named("auc") = auc.with_reference, Named("gain") = auc.with_reference - auc.score));
}

}  // namespace uncertainsbm

#endif
