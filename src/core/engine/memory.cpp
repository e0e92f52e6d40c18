#include "core/engine/memory.h"

#include <cmath>

#include "core/support/errors.h"
#include "core/support/memory.h"
#include "core/support/vertex_table.h"

namespace uncertainsbm {
namespace {

double bytes_needed(const Network& network, std::size_t k, bool sparse) {
  const auto vertices = static_cast<double>(network.vertex_count());
  const auto pairs = static_cast<double>(network.pairs().size());
  const auto groups = static_cast<double>(stride_for(k));
  if (sparse) return 90 * pairs + (200 + 8 * groups) * vertices + 70 * groups * groups;
  return (26 + 4.4 * groups) * pairs + (40 + 40 * groups) * vertices + 1400 * groups * groups;
}

}  // namespace

MemoryNeed::MemoryNeed(const Network& network, std::size_t k, bool sparse)
    : vertices_(network.vertex_count()),
      pairs_(network.pairs().size()),
      k_(k),
      bytes_(bytes_needed(network, k, sparse)) {}

void MemoryNeed::reject() const {
  const double megabytes = std::ceil(bytes_ / 1e6);
  throw SizeError(
      message("Not enough memory: fitting k = ", k_, " groups to ", vertices_, " vertices and ",
              pairs_, " pairs needs about ",
              megabytes < 1000 ? message(megabytes, " MB")
                               : message(std::ceil(megabytes / 100) / 10, " GB"),
              " more than the graph itself. Use a smaller k, fewer pairs or a larger machine."));
}

void MemoryNeed::require() const {
  constexpr double kWorthChecking = 64e6;
  if (bytes_ > kWorthChecking && bytes_ > memory_limit()) reject();
}

}  // namespace uncertainsbm
