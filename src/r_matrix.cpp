#include "r_matrix.h"

#include <R_ext/Altrep.h>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <vector>

#include "core/tuning.h"

namespace uncertainsbm {
namespace {

R_altrep_class_t lazy_class;

// A store holds the transpose of a matrix, so that R's columns are its rows. It is made of R's own
// vectors, which need no finaliser.
enum StorePart { kShape, kFirst, kCells, kByRow, kByColumn };

template <typename Value>
Rcpp::RawVector bytes_of(Span<Value> values) {
  Rcpp::RawVector bytes(static_cast<R_xlen_t>(values.size() * sizeof(Value)));
  if (values.size() > 0) std::memcpy(bytes.begin(), values.begin(), values.size() * sizeof(Value));
  return bytes;
}

template <typename Value>
Span<Value> part_of(SEXP store, StorePart part) {
  SEXP bytes = VECTOR_ELT(store, part);
  const auto* first = static_cast<const Value*>(DATAPTR_RO(bytes));
  return {first, first + static_cast<std::size_t>(XLENGTH(bytes)) / sizeof(Value)};
}

Rcpp::List store_of(const MatrixView& view) {
  const Rcpp::NumericVector shape{static_cast<double>(view.rows), static_cast<double>(view.columns),
                                  view.ceiling};
  return Rcpp::List::create(shape, bytes_of(view.first), bytes_of(view.cells),
                            bytes_of(view.by_row), bytes_of(view.by_column));
}

// A lazy vector is a run of the columns in a store. Its second datum is NULL until it is expanded.
struct Lazy {
  explicit Lazy(SEXP vector)
      : store(VECTOR_ELT(R_altrep_data1(vector), 0)),
        first(static_cast<std::size_t>(INTEGER(VECTOR_ELT(R_altrep_data1(vector), 1))[0])),
        count(static_cast<std::size_t>(INTEGER(VECTOR_ELT(R_altrep_data1(vector), 1))[1])) {}

  [[nodiscard]] MatrixView view() const {
    const double* shape = REAL(VECTOR_ELT(store, kShape));
    return {static_cast<std::size_t>(shape[0]),
            static_cast<std::size_t>(shape[1]),
            part_of<std::size_t>(store, kFirst),
            part_of<MatrixCell>(store, kCells),
            part_of<double>(store, kByRow),
            part_of<double>(store, kByColumn),
            shape[2]};
  }

  SEXP store;
  std::size_t first;
  std::size_t count;
};

bool is_expanded(SEXP vector) { return R_altrep_data2(vector) != R_NilValue; }

bool is_compact(SEXP vector) {
  return ALTREP(vector) != 0 && R_altrep_inherits(vector, lazy_class) == TRUE &&
         !is_expanded(vector);
}

R_xlen_t lazy_length(SEXP vector) {
  const Lazy lazy(vector);
  return static_cast<R_xlen_t>(lazy.count * lazy.view().columns);
}

R_xlen_t lazy_region(SEXP vector, R_xlen_t from, R_xlen_t wanted, double* values) {
  if (is_expanded(vector)) return REAL_GET_REGION(R_altrep_data2(vector), from, wanted, values);
  const Lazy lazy(vector);
  const MatrixView view = lazy.view();
  const R_xlen_t count = std::clamp<R_xlen_t>(lazy_length(vector) - from, 0, wanted);
  const auto end = static_cast<std::size_t>(from + count);
  for (auto at = static_cast<std::size_t>(from); at < end;) {
    const std::size_t run = std::min(view.columns - at % view.columns, end - at);
    view.read(lazy.first + at / view.columns, at % view.columns, run, values);
    at += run;
    values += run;
  }
  return count;
}

double lazy_element(SEXP vector, R_xlen_t index) {
  double value = 0.0;
  lazy_region(vector, index, 1, &value);
  return value;
}

void* lazy_memory(SEXP vector, Rboolean /*writable*/) {
  if (!is_expanded(vector)) {
    SEXP full = PROTECT(Rf_allocVector(REALSXP, lazy_length(vector)));
    lazy_region(vector, 0, XLENGTH(full), REAL(full));
    R_set_altrep_data2(vector, full);
    UNPROTECT(1);
  }
  return REAL(R_altrep_data2(vector));
}

const void* lazy_memory_or_null(SEXP vector) {
  return is_expanded(vector) ? REAL(R_altrep_data2(vector)) : nullptr;
}

// An expanded one may have been changed, and a null pointer has R copy it as usual.
SEXP lazy_copy(SEXP vector, Rboolean /*deep*/) {
  return is_expanded(vector) ? nullptr
                             : R_new_altrep(lazy_class, R_altrep_data1(vector), R_NilValue);
}

Rcpp::RObject column_run(const Rcpp::List& store, std::size_t first, std::size_t count, bool lazy) {
  const Rcpp::IntegerVector run{static_cast<int>(first), static_cast<int>(count)};
  const Rcpp::List state = Rcpp::List::create(store, run);
  const Rcpp::RObject vector = R_new_altrep(lazy_class, state, R_NilValue);
  if (lazy) return vector;
  lazy_memory(vector, FALSE);
  return R_altrep_data2(vector);
}

bool stays_compact(const CompactMatrix& matrix) {
  return matrix.columns() > tuning::kMostDenseGroups;
}

// The store that these vectors are all of, in order and unchanged, or else NULL.
SEXP common_store(const std::vector<SEXP>& vectors) {
  if (vectors.empty() || !std::all_of(vectors.begin(), vectors.end(), is_compact))
    return R_NilValue;
  const Lazy first(vectors.front());
  std::size_t columns = 0;
  for (SEXP vector : vectors) {
    const Lazy lazy(vector);
    if (lazy.store != first.store || lazy.first != columns) return R_NilValue;
    columns += lazy.count;
  }
  return columns == first.view().rows ? first.store : R_NilValue;
}

}  // namespace

Rcpp::RObject r_matrix(const CompactMatrix& matrix) {
  const Rcpp::List store = store_of(matrix.transposed().view());
  Rcpp::RObject values = column_run(store, 0, matrix.columns(), stays_compact(matrix));
  values.attr("dim") = Rcpp::Dimension(matrix.rows(), matrix.columns());
  return values;
}

Rcpp::List r_columns(const CompactMatrix& matrix) {
  const Rcpp::List store = store_of(matrix.transposed().view());
  Rcpp::List columns(static_cast<R_xlen_t>(matrix.columns()));
  for (R_xlen_t column = 0; column < columns.size(); ++column) {
    columns[column] = column_run(store, static_cast<std::size_t>(column), 1, stays_compact(matrix));
  }
  return columns;
}

CompactMatrix r_compact_matrix(SEXP values, std::size_t rows) {
  std::vector<SEXP> vectors;
  for (R_xlen_t i = 0; TYPEOF(values) == VECSXP && i < XLENGTH(values); ++i) {
    vectors.push_back(VECTOR_ELT(values, i));
  }
  if (TYPEOF(values) != VECSXP) vectors.push_back(values);
  if (common_store(vectors) != R_NilValue && Lazy(vectors.front()).view().columns == rows) {
    return CompactMatrix(Lazy(vectors.front()).view()).transposed();
  }
  CompactMatrix by_column(rows);
  std::vector<double> column(rows);
  const auto length = static_cast<R_xlen_t>(rows);
  for (SEXP given : vectors) {
    if (rows == 0 || Rf_isNumeric(given) == FALSE || XLENGTH(given) % length != 0)
      return CompactMatrix();
    const Rcpp::RObject vector = Rcpp::r_cast<REALSXP>(given);
    for (R_xlen_t from = 0; from < XLENGTH(vector); from += length) {
      REAL_GET_REGION(vector, from, length, column.data());
      by_column.add_rows(CompactMatrix(column, 1));
    }
  }
  return by_column.transposed();
}

}  // namespace uncertainsbm

// [[Rcpp::init]]
void register_lazy_vectors(DllInfo* dll) {
  using namespace uncertainsbm;
  lazy_class = R_make_altreal_class("compact_columns", "uncertainsbm", dll);
  R_set_altrep_Length_method(lazy_class, lazy_length);
  R_set_altrep_Duplicate_method(lazy_class, lazy_copy);
  R_set_altvec_Dataptr_method(lazy_class, lazy_memory);
  R_set_altvec_Dataptr_or_null_method(lazy_class, lazy_memory_or_null);
  R_set_altreal_Elt_method(lazy_class, lazy_element);
  R_set_altreal_Get_region_method(lazy_class, lazy_region);
}

// Unlike cbind(), this leaves the columns compact. Each must be a double vector of `rows` values.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix bind_columns_cpp(const Rcpp::List& columns, int rows) {
  Rcpp::NumericMatrix matrix = Rcpp::no_init(rows, static_cast<int>(columns.size()));
  for (R_xlen_t column = 0; column < columns.size(); ++column) {
    REAL_GET_REGION(VECTOR_ELT(columns, column), 0, rows, matrix.begin() + column * rows);
  }
  return matrix;
}
