#ifndef UNCERTAINSBM_TESTS_CAPI_HANDLE_SUPPORT_H
#define UNCERTAINSBM_TESTS_CAPI_HANDLE_SUPPORT_H

#include <string>
#include <vector>

#include "capi/support.h"

namespace uncertainsbm::capi_test {

/// An igraph list that destroys itself.
template <typename Base, auto Init, auto Destroy>
struct List : Base, Pinned {
  List() : Base() { Init(this, 0); }
  ~List() { Destroy(this); }
  [[nodiscard]] auto* at(igraph_integer_t index) const { return this->stor_begin + index; }
};

using IntLists =
    List<igraph_vector_int_list_t, igraph_vector_int_list_init, igraph_vector_int_list_destroy>;
using Graphs = List<igraph_graph_list_t, igraph_graph_list_init, igraph_graph_list_destroy>;

struct Texts : List<igraph_strvector_t, igraph_strvector_init, igraph_strvector_destroy> {
  [[nodiscard]] std::vector<std::string> values() const { return {stor_begin, end}; }
};

class HandleApi : public CApi {
 protected:
  HandleApi() { igraph_uncertain_sbm_options_init(&options); }
  ~HandleApi() override { igraph_uncertain_fit_destroy(fit); }

  /// Replaces `fit`.
  igraph_error_t fit_sbm(const igraph_t& graph, const Reals& values, igraph_integer_t k) {
    igraph_uncertain_fit_destroy(fit);
    return igraph_uncertain_fit_sbm(&graph, &values, k, &options, &fit);
  }

  [[nodiscard]] igraph_uncertain_fit_info_t info() const {
    igraph_uncertain_fit_info_t result{};
    EXPECT_EQ(igraph_uncertain_fit_info(fit, &result), IGRAPH_SUCCESS);
    return result;
  }

  [[nodiscard]] std::vector<std::string> concerns() const {
    Texts codes;
    EXPECT_EQ(igraph_uncertain_fit_concerns(fit, &codes, nullptr), IGRAPH_SUCCESS);
    return codes.values();
  }

  igraph_uncertain_sbm_options_t options{};
  igraph_uncertain_fit_t* fit = nullptr;
};

}  // namespace uncertainsbm::capi_test

#endif
