#ifndef UNCERTAINSBM_CORE_STARTS_COMPLETE_LABELS_H
#define UNCERTAINSBM_CORE_STARTS_COMPLETE_LABELS_H

#include <vector>

#include "core/network/network.h"

namespace uncertainsbm {

/// `labels` with a group in place of each negative entry. Outwards from the labelled vertices, each
/// takes the label that its links weigh most, among those of its own side. One that no link reaches
/// takes its side's first label, or a new one if the side has none.
std::vector<int> complete_labels(const Network& network, std::vector<int> labels);

}  // namespace uncertainsbm

#endif
