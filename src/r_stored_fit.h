#ifndef UNCERTAINSBM_R_STORED_FIT_H
#define UNCERTAINSBM_R_STORED_FIT_H

#include <Rcpp.h>

#include "core/fit/fit.h"

namespace uncertainsbm {

/// Reads what stored_fit() made in R. Parts that it lacks keep their defaults, so the record of
/// modules gives a fit of no groups. A learned scale is marked, but its values are not read.
Fit r_stored_fit(const Rcpp::List& parts);

/// The element of this name, or `otherwise` if it is absent or NULL.
template <typename Value>
Value r_element(const Rcpp::List& list, const char* name, Value otherwise = Value()) {
  if (!list.containsElementNamed(name)) return otherwise;
  SEXP element = list[name];
  return Rf_isNull(element) ? otherwise : Rcpp::as<Value>(element);
}

}  // namespace uncertainsbm

#endif
