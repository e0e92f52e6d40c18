#include "core/model/noise/noise.h"

#include "core/model/noise/correlated.h"
#include "core/model/noise/dispersion.h"
#include "core/model/noise/independent.h"
#include "core/tuning.h"

namespace uncertainsbm {

std::unique_ptr<NoiseModel> make_noise_model(const Network& network, const NoiseOptions& options,
                                             Workers& workers) {
  const ErrorDispersion errors = error_dispersion(network, workers);
  std::unique_ptr<NoiseModel> model;
  if (options.noise == Noise::kCorrelated ||
      (options.noise == Noise::kLearned && errors.surprise > tuning::kLeastSurprise)) {
    model = std::make_unique<CorrelatedErrors>(network, workers);
  } else {
    model = std::make_unique<IndependentErrors>(network, workers);
  }
  model->report.dispersion = errors.ratio;
  return model;
}

}  // namespace uncertainsbm
