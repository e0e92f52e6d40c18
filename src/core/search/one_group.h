#ifndef UNCERTAINSBM_CORE_SEARCH_ONE_GROUP_H
#define UNCERTAINSBM_CORE_SEARCH_ONE_GROUP_H

#include "core/search/race.h"

namespace uncertainsbm {

/// The best single group, or one on each of two sides. It also settles the model of the degrees
/// that other starts take: propensities if they are allowed and earn their price.
Standing fit_one_group(const Fitting& fitting);

}  // namespace uncertainsbm

#endif
