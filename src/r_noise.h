#ifndef UNCERTAINSBM_R_NOISE_H
#define UNCERTAINSBM_R_NOISE_H

#include <Rcpp.h>

#include <optional>
#include <string>
#include <vector>

#include "core/assess/score_flaws.h"
#include "core/observe/noise.h"

namespace uncertainsbm {

inline Noise r_noise_setting(const Rcpp::List& settings) {
  const auto name = Rcpp::as<std::string>(settings["noise"]);
  if (name == "paper") return Noise::kPaper;
  return name == "ranks" ? Noise::kRanks : Noise::kLearned;
}

/// Reads what noise_settings() and trial_settings() made in R.
inline Measurement r_measurement(const Rcpp::List& settings) {
  Measurement options;
  options.noise = r_noise_setting(settings);
  options.trials.listed = Rcpp::as<std::vector<double>>(settings["trials"]);
  for (const double unlisted : Rcpp::as<std::vector<double>>(settings["unlisted_trials"])) {
    options.trials.unlisted = unlisted;
  }
  return options;
}

inline Rcpp::List r_noise(const NoiseReport& report) {
  using Rcpp::Named;
  return Rcpp::List::create(
      Named("errors") = report.correlated ? "correlated" : "independent",
      Named("correlation") = report.correlation, Named("scale_trust") = report.scale_trust,
      Named("dispersion") = report.dispersion, Named("local_weight") = report.local_weight,
      Named("group_weight") = report.group_weight);
}

inline Rcpp::List r_flaws(const ScoreFlaws& flaws) {
  using Rcpp::Named;
  return Rcpp::List::create(
      Named("reversed") = flaws.reversed, Named("continuum") = flaws.continuum,
      Named("mirrored") = flaws.mirrored, Named("unrelated") = flaws.unrelated);
}

inline Rcpp::RObject r_rates(const std::optional<HitRates>& rates) {
  if (!rates) return R_NilValue;
  return Rcpp::NumericVector::create(Rcpp::Named("true_positive") = rates->true_positive,
                                     Rcpp::Named("false_positive") = rates->false_positive);
}

}  // namespace uncertainsbm

#endif
