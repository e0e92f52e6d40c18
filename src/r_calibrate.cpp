#include <Rcpp.h>

#include <vector>

#include "core/observe/reference/calibrate.h"
#include "r_monitor.h"
#include "r_reference.h"

namespace {

Rcpp::List reliability_columns(const std::vector<uncertainsbm::ReliabilityBin>& bins) {
  std::vector<double> pairs;
  std::vector<double> predicted;
  std::vector<double> observed;
  for (const uncertainsbm::ReliabilityBin& bin : bins) {
    pairs.push_back(static_cast<double>(bin.pairs));
    predicted.push_back(bin.predicted);
    observed.push_back(bin.observed);
  }
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs, Rcpp::Named("predicted") = predicted,
                            Rcpp::Named("observed") = observed);
}

}  // namespace

// `real` has one value a score, NA where the reference is silent. `prevalence` may be NULL.
// [[Rcpp::export(rng = false)]]
Rcpp::List calibrate_cpp(const std::vector<double>& scores, const Rcpp::LogicalVector& real,
                         SEXP prevalence) {
  uncertainsbm::CalibrationOptions options;
  if (prevalence != R_NilValue) options.prevalence = Rcpp::as<double>(prevalence);
  uncertainsbm::Workers workers(1, uncertainsbm::r_monitor());
  const uncertainsbm::Calibration result =
      calibrate(scores, uncertainsbm::r_labels(real), options, workers);
  const uncertainsbm::Validation& check = result.validation;
  return Rcpp::List::create(
      Rcpp::Named("probability") = result.probability,
      Rcpp::Named("increasing") = result.increasing, Rcpp::Named("folds") = check.folds,
      Rcpp::Named("calibration_error") = check.calibration_error,
      Rcpp::Named("chance_error") = check.chance_error, Rcpp::Named("brier") = check.brier,
      Rcpp::Named("baseline_brier") = check.baseline_brier, Rcpp::Named("auc") = check.auc,
      Rcpp::Named("reliability") = reliability_columns(check.bins));
}
