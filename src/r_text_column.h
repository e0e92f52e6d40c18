#ifndef UNCERTAINSBM_R_TEXT_COLUMN_H
#define UNCERTAINSBM_R_TEXT_COLUMN_H

#include <Rcpp.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace uncertainsbm::text {

// R's own failure to allocate becomes an exception here, and so skips no destructor.
template <typename Texts>
Rcpp::RObject r_texts(const Texts& texts) {
  return Rcpp::unwindProtect([&] {
    SEXP result = PROTECT(Rf_allocVector(STRSXP, static_cast<R_xlen_t>(texts.size())));
    R_xlen_t index = 0;
    for (const std::string& text : texts) {
      SET_STRING_ELT(result, index++,
                     Rf_mkCharLenCE(text.data(), static_cast<int>(text.size()), CE_UTF8));
    }
    UNPROTECT(1);
    return result;
  });
}

// The cells of one column, each distinct text stored once. Most of a file's reading time is spent
// here, and std::unordered_map would double it.
class TextColumn {
 public:
  void add(std::string_view cell) {
    if (last_ == 0 || cell != levels_[last_ - 1]) {
      std::uint32_t& code = slot_of(cell);
      if (code == 0) {
        levels_.emplace_back(cell);
        code = static_cast<std::uint32_t>(levels_.size());
      }
      last_ = code;
      if (4 * levels_.size() > slots_.size()) grow();
    }
    codes_.push_back(static_cast<int>(last_));
  }

  Rcpp::RObject release() {
    Rcpp::IntegerVector factor(codes_.begin(), codes_.end());
    factor.attr("levels") = r_texts(levels_);
    factor.attr("class") = "factor";
    *this = TextColumn();
    return static_cast<SEXP>(factor);
  }

 private:
  std::uint32_t& slot_of(std::string_view text) {
    for (std::size_t at = std::hash<std::string_view>()(text);; ++at) {
      std::uint32_t& code = slots_[at & (slots_.size() - 1)];
      if (code == 0 || levels_[code - 1] == text) return code;
    }
  }

  void grow() {
    slots_.assign(2 * slots_.size(), 0);
    std::uint32_t code = 0;
    for (const std::string& level : levels_) slot_of(level) = ++code;
  }

  std::deque<int> codes_;
  std::vector<std::string> levels_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16);  // Codes count from 1.
  std::uint32_t last_ = 0;
};

}  // namespace uncertainsbm::text

#endif
