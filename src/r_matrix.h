#ifndef UNCERTAINSBM_R_MATRIX_H
#define UNCERTAINSBM_R_MATRIX_H

#include <Rcpp.h>

#include "core/support/compact_matrix.h"

// Compact matrices as ordinary R values. Those of many columns stay compact, through ALTREP, until
// R asks for all of a vector's memory. They are saved in full, so any release can read them.
namespace uncertainsbm {

Rcpp::RObject r_matrix(const CompactMatrix& matrix);

/// One vector for each column.
Rcpp::List r_columns(const CompactMatrix& matrix);

/// From a matrix, or a list of columns, with so many rows. It is empty if `values` is neither.
CompactMatrix r_compact_matrix(SEXP values, std::size_t rows);

}  // namespace uncertainsbm

#endif
