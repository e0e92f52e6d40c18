#ifndef UNCERTAINSBM_CORE_OBSERVE_CONCLUSION_H
#define UNCERTAINSBM_CORE_OBSERVE_CONCLUSION_H

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/noise.h"
#include "core/observe/reference/reference.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// The last step for blocks and modules alike. A reference, if there are `labels`, replaces the
/// posteriors of `found`, and several sources get their account of each posterior.
template <typename Found>
void conclude_edges(const Network& network, const std::vector<Label>& labels, Found& found,
                    Workers& workers) {
  SourcesReport* sources = found.scale && found.scale->sources ? &*found.scale->sources : nullptr;
  if (sources != nullptr) {
    const double factor = std::exp(sources->shift);
    for (std::size_t edge = 0; edge < found.posterior.size(); ++edge) {
      double& posterior = found.posterior[edge];
      if (found.scale->probability[edge] == found.scale->unlisted) continue;
      posterior = factor * posterior / (factor * posterior + (1 - posterior));
    }
    sources->structure = sources->unexplained(found.posterior);
  }
  if (!labels.empty()) {
    found.reference = learn_from_reference(network, labels, found.membership, found.scale,
                                           found.posterior, workers);
    if (sources != nullptr) sources->reference = sources->unexplained(found.posterior);
  }
  if (found.scale) found.scale->readings.reset();
}

}  // namespace uncertainsbm

#endif
