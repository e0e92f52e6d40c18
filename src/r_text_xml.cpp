#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "r_text_column.h"

// xml2 takes microseconds to hand each element to R, thirty times what igraph needs for a GraphML
// file. So plain XML is cut at its tags here, and xml2 first rewrites, or refuses, any other.

namespace {

using uncertainsbm::text::TextColumn;

struct NotPlain {};

// The spellings that libxml2 writes, and the apostrophe's.
constexpr std::array<std::pair<std::string_view, char>, 8> kEntities{{{"&amp;", '&'},
                                                                      {"&lt;", '<'},
                                                                      {"&gt;", '>'},
                                                                      {"&quot;", '"'},
                                                                      {"&apos;", '\''},
                                                                      {"&#9;", '\t'},
                                                                      {"&#10;", '\n'},
                                                                      {"&#13;", '\r'}}};

constexpr std::string_view kBlanks = " \t\r\n";

class PlainXml {
 public:
  explicit PlainXml(std::string_view text) : rest_(text) {
    until("<");
    do {
      if (skip("!--")) {
        until("-->");
      } else if (skip("?")) {
        until("?>");
      } else if (skip("/")) {
        require(!open_.empty() && skip(open_.back().name));
        skip_blanks();
        require(skip(">"));
        close();
      } else {
        open();
      }
    } while (next_tag());
    require(open_.empty() && !parents_.empty());
  }

  Rcpp::List release() {
    Rcpp::List values(values_.size());
    std::vector<std::string> keys;
    for (auto& [key, column] : values_) {
      values[static_cast<R_xlen_t>(keys.size())] = Rcpp::List::create(
          Rcpp::Named("rows") = column.rows, Rcpp::Named("text") = column.text.release());
      keys.emplace_back(key);
    }
    values.attr("names") = uncertainsbm::text::r_texts(keys);
    return Rcpp::List::create(Rcpp::Named("name") = names_.release(),
                              Rcpp::Named("parent") = parents_, Rcpp::Named("values") = values);
  }

 private:
  struct Open {
    std::string_view name;
    int row;
    bool has_text;
  };
  struct Column {
    std::vector<int> rows;
    TextColumn text;
  };

  static void require(bool holds) {
    if (!holds) throw NotPlain{};
  }

  // `odd` has the characters that XML would refuse here, or change.
  static void decode(std::string_view raw, std::string_view odd, std::string& text) {
    for (std::size_t at = 0; at < raw.size(); ++at) {
      char character = raw[at];
      require(character > '>' || odd.find(character) == std::string_view::npos);
      if (character == '&') {
        const auto* entity = std::find_if(kEntities.begin(), kEntities.end(), [&](const auto& one) {
          return raw.substr(at, one.first.size()) == one.first;
        });
        require(entity != kEntities.end());
        at += entity->first.size() - 1;
        character = entity->second;
      }
      text.push_back(character);
    }
  }

  bool skip(std::string_view start) {
    const bool found = rest_.substr(0, start.size()) == start;
    if (found) rest_.remove_prefix(start.size());
    return found;
  }

  void skip_blanks() { take(rest_.find_first_not_of(kBlanks)); }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view until(std::string_view end) {
    const std::string_view taken = take(rest_.find(end));
    require(skip(end));
    return taken;
  }

  std::string_view take_name() {
    const std::string_view name = take(rest_.find_first_of(" \t\r\n=/>\"'<!&;,|#%()"));
    require(!name.empty());
    return name;
  }

  bool next_tag() {
    const std::string_view text = take(rest_.find('<'));
    if (!texts_.empty()) decode(text, "\r", texts_.back());
    require(!open_.empty() || text.find_first_not_of(kBlanks) == std::string_view::npos);
    return skip("<");
  }

  void open() {
    require(!open_.empty() || parents_.empty());
    const std::string_view name = take_name();
    const std::string_view local = name.substr(name.find(':') + 1);
    names_.add(local);
    parents_.push_back(open_.empty() ? 0 : open_.back().row);
    const bool has_text = local == "data" || local == "default" || local == "att";
    open_.push_back({name, static_cast<int>(parents_.size()), has_text});
    if (has_text) texts_.emplace_back();
    if (parents_.size() % 65536 == 0) Rcpp::checkUserInterrupt();
    for (skip_blanks(); !skip(">"); skip_blanks()) {
      if (skip("/>")) return close();
      const std::string_view key = take_name();
      skip_blanks();
      require(skip("="));
      skip_blanks();
      const std::string_view quote = take(1);
      require(quote == "\"" || quote == "'");
      room_.clear();
      decode(until(quote), "<\t\r\n", room_);
      store(key, room_);
    }
  }

  void close() {
    if (open_.back().has_text) {
      store("#text", texts_.back());
      texts_.pop_back();
    }
    open_.pop_back();
  }

  void store(std::string_view key, std::string_view value) {
    Column& column = values_[key];
    require(column.rows.empty() || column.rows.back() != open_.back().row);
    column.rows.push_back(open_.back().row);
    column.text.add(value);
  }

  std::string_view rest_;
  std::vector<Open> open_;
  std::vector<std::string> texts_;
  std::string room_;
  TextColumn names_;
  std::vector<int> parents_;
  std::map<std::string_view, Column> values_;
};

}  // namespace

// The `name` and `parent` of each element, and for each attribute among the `values` its `rows`
// and `text`. "#text" is the content of data, default and att. NULL if the XML is not plain.
// [[Rcpp::export(rng = false)]]
Rcpp::RObject plain_xml_cpp(const Rcpp::RawVector& bytes) {
  try {
    const auto* start = reinterpret_cast<const char*>(bytes.begin());
    const Rcpp::List elements = PlainXml({start, static_cast<std::size_t>(bytes.size())}).release();
    return static_cast<SEXP>(elements);
  } catch (const NotPlain&) {
    return R_NilValue;
  }
}
