#include <Rcpp.h>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "r_text_column.h"
#include "r_text_records.h"

namespace {

using uncertainsbm::text::r_texts;
using uncertainsbm::text::Records;
using uncertainsbm::text::TextColumn;

// Integers for as long as the cells allow it. It gives up at any cell that is not plainly a number,
// as 007 is not.
class NumberColumn {
 public:
  void add(std::string_view cell) {
    if (!plain_) return;
    const char* const last = cell.data() + cell.size();
    int whole = NA_INTEGER;
    if (cell.size() > 1 && cell[0] == '0' && is_digit(cell[1])) {
      plain_ = false;
    } else if (reals_.empty() && cell.size() <= 9 &&
               std::from_chars(cell.data(), last, whole).ptr == last) {
      integers_.push_back(whole);
    } else {
      for (const int value : integers_) reals_.push_back(value == NA_INTEGER ? NA_REAL : value);
      integers_.clear();
      reals_.push_back(cell.empty() ? NA_REAL : real(cell));
    }
  }

  Rcpp::RObject release() {
    Rcpp::RObject numbers;
    if (plain_ && reals_.empty()) numbers = Rcpp::IntegerVector(integers_.begin(), integers_.end());
    if (plain_ && !reals_.empty()) numbers = Rcpp::NumericVector(reals_.begin(), reals_.end());
    *this = NumberColumn();
    return numbers;
  }

 private:
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }

  double real(std::string_view cell) {
    const auto is_part = [](char c) {
      return is_digit(c) || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E';
    };
    text_ = cell;
    char* end = nullptr;
    const double value = R_strtod(text_.c_str(), &end);
    const bool is_long_id = cell.size() > 15 && std::all_of(cell.begin(), cell.end(), is_digit);
    plain_ = *end == '\0' && is_digit(cell.back()) && !is_long_id &&
             std::all_of(cell.begin(), cell.end(), is_part);
    return value;
  }

  std::deque<int> integers_;
  std::deque<double> reals_;
  std::string text_;
  bool plain_ = true;
};

// A name may start with "#", as long as its line is a whole row with a number in it.
bool is_comment(const Records& records, std::size_t width) {
  const std::string& text = records.text();
  if (text[0] != '#') return false;
  const std::size_t after = text.find_first_not_of('#');
  const auto is_number = [](std::string_view field) {
    return field.find_first_not_of("0123456789.,-+eE% \"") == std::string_view::npos &&
           field.find_first_of("0123456789") != std::string_view::npos;
  };
  return records.fields().size() != width || after == std::string::npos || text[after] == ' ' ||
         text[after] == '\t' ||
         std::none_of(records.fields().begin(), records.fields().end(), is_number);
}

// Digits right after the table may be the rest of a number with a decimal comma.
bool ends_in_note(const std::vector<std::string_view>& fields, std::size_t used,
                  std::size_t width) {
  return used > width + 1 ||
         (used > width && fields[width].find_first_not_of("0123456789") != std::string_view::npos);
}

bool starts_blank(const std::vector<std::string_view>& fields, std::size_t width) {
  return std::all_of(fields.begin(), fields.begin() + static_cast<std::ptrdiff_t>(width),
                     [](std::string_view field) { return field.empty(); });
}

}  // namespace

// The `fields`, `line` and `text` of the first records after `skip` lines.
// [[Rcpp::export(rng = false)]]
Rcpp::List first_records_cpp(const std::string& path, char separator, int skip, double most_records,
                             double most_bytes, int most_fields) {
  Records records(path, separator, static_cast<std::size_t>(most_fields));
  std::vector<Rcpp::RObject> rows;
  std::vector<int> lines;
  std::vector<std::string> texts;
  std::string room;
  while (static_cast<double>(rows.size()) < most_records && most_bytes > 0 &&
         records.next(skip + 1)) {
    std::vector<std::string> fields;
    for (const std::string_view field : records.fields()) {
      fields.emplace_back(Records::unquoted(field, room));
    }
    rows.push_back(r_texts(fields));
    lines.push_back(records.line());
    texts.push_back(records.text());
    most_bytes -= static_cast<double>(records.text().size());
  }
  return Rcpp::List::create(Rcpp::Named("fields") = Rcpp::List(rows.begin(), rows.end()),
                            Rcpp::Named("line") = lines, Rcpp::Named("text") = r_texts(texts));
}

// The `text` columns of a table as factors, its `numbers` columns as numbers (NULL where one holds
// anything else), and the `line` of each row. Or else the first `bad` row. A row needs from
// `fewest` to `width` fields, or fewer than `pad_below`. Further ones are `notes` in the margin, if
// the header is padded that far.
// [[Rcpp::export(rng = false)]]
Rcpp::List table_columns_cpp(const std::string& path, const Rcpp::List& layout,
                             const std::vector<int>& text, const std::vector<int>& numbers,
                             double most_rows) {
  const auto separator = Rcpp::as<char>(layout["separator"]);
  const auto width = Rcpp::as<std::size_t>(layout["width"]);
  const auto fewest = Rcpp::as<std::size_t>(layout["fewest"]);
  const auto pad_below = Rcpp::as<std::size_t>(layout["pad_below"]);
  const auto first = Rcpp::as<int>(layout["first_line"]);
  const auto margin = Rcpp::as<std::size_t>(layout["margin"]);
  Records records(path, separator, Rcpp::as<std::size_t>(layout["most_fields"]));
  std::vector<TextColumn> text_columns(text.size());
  std::vector<NumberColumn> number_columns(numbers.size());
  std::deque<int> lines;
  std::vector<std::string> notes;
  int note_line = 0;
  std::string room;
  const auto& fields = records.fields();
  const auto cell = [&](std::size_t column) {
    return column <= fields.size() ? Records::unquoted(fields[column - 1], room) : "";
  };
  while (static_cast<double>(lines.size()) < most_rows && records.next(first)) {
    if (is_comment(records, width)) continue;
    const bool open = records.open() && (separator == ',' || separator == ';');
    std::size_t used = fields.size();
    while (used > width && cell(used).empty()) --used;
    if (fields.size() == margin && ends_in_note(fields, used, width)) {
      if (notes.empty()) note_line = records.line();
      notes.emplace_back(cell(used));
      if (starts_blank(fields, width)) continue;
      used = width;
    }
    if (open || (used < fewest && used >= pad_below) || used > width) {
      return Rcpp::List::create(Rcpp::Named("bad") = r_texts(std::vector{records.text()}),
                                Rcpp::Named("line") = records.line(), Rcpp::Named("open") = open,
                                Rcpp::Named("count") = static_cast<int>(fields.size()));
    }
    for (std::size_t i = 0; i < text.size(); ++i) text_columns[i].add(cell(text[i]));
    for (std::size_t i = 0; i < numbers.size(); ++i) number_columns[i].add(cell(numbers[i]));
    lines.push_back(records.line());
    if (lines.size() % 65536 == 0) Rcpp::checkUserInterrupt();
  }
  Rcpp::List columns(width);
  for (std::size_t i = 0; i < text.size(); ++i) columns[text[i] - 1] = text_columns[i].release();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    columns[numbers[i] - 1] = number_columns[i].release();
  }
  return Rcpp::List::create(Rcpp::Named("columns") = columns, Rcpp::Named("notes") = r_texts(notes),
                            Rcpp::Named("note_line") = note_line,
                            Rcpp::Named("line") = Rcpp::IntegerVector(lines.begin(), lines.end()));
}
