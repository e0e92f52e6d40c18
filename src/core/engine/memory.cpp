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
  // Whoever asks for k groups is likely to read their marginals and omega in full.
  if (sparse) return 200 * pairs + (600 + 8 * groups) * vertices + 8 * groups * groups;
  return (26 + 4.4 * groups) * pairs + (40 + 40 * groups) * vertices + 1400 * groups * groups;
}

}  // namespace

void reject_for_memory(const Network& network, std::size_t k, bool sparse) {
  const double megabytes = std::ceil(bytes_needed(network, k, sparse) / 1e6);
  throw SizeError(
      message("Not enough memory: fitting k = ", k, " groups to ", network.vertex_count(),
              " vertices and ", network.pairs().size(), " pairs needs about ",
              megabytes < 1000 ? message(megabytes, " MB")
                               : message(std::ceil(megabytes / 100) / 10, " GB"),
              " more than the graph itself. Use a smaller k, fewer pairs or a larger machine."));
}

void require_memory(const Network& network, std::size_t k, bool sparse) {
  constexpr double kWorthChecking = 64e6;
  const double bytes = bytes_needed(network, k, sparse);
  if (bytes > kWorthChecking && bytes > memory_limit()) reject_for_memory(network, k, sparse);
}

}  // namespace uncertainsbm
