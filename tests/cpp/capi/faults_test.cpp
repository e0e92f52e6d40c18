#include <array>
#include <csetjmp>
#include <ostream>

#include "capi/allocations.h"
#include "capi/handle_support.h"

namespace uncertainsbm::capi_test {
namespace {

// A network small enough to fit once for each allocation, with a repeat and a loop.
struct Input {
  Graph graph{8, {0, 1, 0, 2, 1, 2, 2, 3, 1, 3, 3, 4, 4, 5, 4, 6, 5, 6, 6, 7, 5, 7, 1, 0, 7, 7}};
  Reals scores{{0.9, 0.8, 0.9, 0.7, 0.8, 0.1, 0.9, 0.8, 1, 0.7, 0.9, 0.9, 0.5}};
  Ints pairs{{0, 1, 0, 7}};
  Ints sizes{{4, 4}};
  Matrix omega{2, {0.6, 0.1, 0.1, 0.6}};
  Reals theta{{1, 2, 1, 0.5, 1, 1, 3, 1}};
  Ints membership{{0, 0, 0, 1, 2, 2, 2, 1}};
  igraph_uncertain_sbm_options_t options{};
};

struct Outputs : Pinned {
  ~Outputs() { igraph_uncertain_fit_destroy(fit); }

  igraph_uncertain_fit_t* fit = nullptr;
  IntLists members;
  List<igraph_vector_list_t, igraph_vector_list_init, igraph_vector_list_destroy> member_certainty;
  Graphs draws;
  Texts codes, messages;
  Ints membership, parents;
  Flags truth;
  Reals by_edge, gamma, theta;
  Matrix marginals, omega, scores;
  Merges merges;
  // The parts of a fit, for coarsening in place.
  Ints fine_membership{{0, 0, 0, 1, 2, 2, 2, 1}};
  Matrix fine_omega{3, {0.9, 0.3, 0.1, 0.3, 0.5, 0.2, 0.1, 0.2, 0.8}};
};

struct EntryPoint {
  const char* name;
  igraph_error_t (*call)(const Input& in, Outputs& out);
};

void PrintTo(const EntryPoint& entry, std::ostream* stream) { *stream << entry.name; }

igraph_error_t call_fit(const Input& in, Outputs& out) {
  igraph_uncertain_sbm_options_t options = in.options;
  options.theta = &out.theta;
  options.k_scores = &out.scores;
  return igraph_community_uncertain_sbm(&in.graph, &in.scores, 0, &options, &out.membership,
                                        &out.marginals, &out.by_edge, &out.gamma, &out.omega,
                                        nullptr);
}

igraph_error_t call_game(const Input& in, Outputs& out) {
  igraph_t graph;
  const igraph_error_t code =
      igraph_uncertain_sbm_game(&graph, &in.sizes, &in.omega, &in.theta, 0, 2, 0.5, &out.by_edge,
                                &out.truth, &out.membership);
  if (code == IGRAPH_SUCCESS) igraph_destroy(&graph);
  return code;
}

igraph_error_t call_trials_game(const Input& in, Outputs& out) {
  igraph_t graph;
  const igraph_error_t code =
      igraph_uncertain_sbm_trials_game(&graph, &in.sizes, &in.omega, &in.theta, 3, 0.7, 0.1,
                                       &out.by_edge, &out.truth, &out.membership);
  if (code == IGRAPH_SUCCESS) igraph_destroy(&graph);
  return code;
}

igraph_error_t call_modules(const Input& in, Outputs& out) {
  return igraph_community_uncertain_modules(&in.graph, &in.scores, &in.options, &out.membership,
                                            &out.theta, &out.by_edge, &out.members,
                                            &out.member_certainty, &out.parents);
}

igraph_error_t call_tree(const Input& in, Outputs& out) {
  igraph_error_t code = igraph_uncertain_sbm_levels(&in.graph, &in.scores, &in.membership, 3,
                                                    &in.options, nullptr, &out.by_edge);
  if (code != IGRAPH_SUCCESS) return code;
  code = igraph_uncertain_sbm_tree(&in.graph, &in.scores, &in.membership, 3, &in.options,
                                   &out.merges, &out.by_edge);
  if (code != IGRAPH_SUCCESS) return code;
  return igraph_uncertain_sbm_coarsen(&out.merges, 2, &out.fine_membership, nullptr, nullptr,
                                      &out.fine_omega, nullptr);
}

// Makes the calls in turn, until one fails.
template <typename... Calls>
igraph_error_t in_turn(const Calls&... calls) {
  igraph_error_t code = IGRAPH_SUCCESS;
  static_cast<void>((((code = calls()) == IGRAPH_SUCCESS) && ...));
  return code;
}

igraph_error_t call_kept_fit(const Input& in, Outputs& out) {
  igraph_uncertain_sbm_options_t options = in.options;
  options.max_k = 1;  // Which raises a concern.
  options.unlisted = 0.1;
  igraph_uncertain_fit_t*& fit = out.fit;
  igraph_uncertain_fit_info_t info;
  return in_turn(
      [&] { return igraph_uncertain_fit_sbm(&in.graph, &in.scores, 0, &options, &fit); },
      [&] { return igraph_uncertain_fit_info(fit, &info); },
      [&] { return igraph_uncertain_fit_membership(fit, &out.membership, &out.theta); },
      [&] { return igraph_uncertain_fit_in_community(fit, &out.truth); },
      [&] { return igraph_uncertain_fit_edges(fit, &out.by_edge, &out.theta); },
      [&] { return igraph_uncertain_fit_marginals(fit, &out.marginals); },
      [&] {
        return igraph_uncertain_fit_parameters(fit, &out.gamma, &out.omega, nullptr, nullptr);
      },
      [&] { return igraph_uncertain_fit_k_scores(fit, &out.scores); },
      [&] { return igraph_uncertain_fit_groups(fit, &out.gamma, &out.truth, nullptr); },
      [&] { return igraph_uncertain_fit_predict(fit, &in.pairs, &out.gamma); },
      [&] { return igraph_uncertain_fit_missing_edges(fit, 2, &out.parents, nullptr, nullptr); },
      [&] { return igraph_uncertain_fit_sample(fit, 2, &out.draws, &out.members); },
      [&] { return igraph_uncertain_fit_stability(fit, 1, nullptr, nullptr, nullptr, &out.theta); },
      [&] { return igraph_uncertain_fit_concerns(fit, &out.codes, &out.messages); });
}

igraph_error_t call_kept_modules(const Input& in, Outputs& out) {
  igraph_uncertain_fit_t*& fit = out.fit;
  return in_turn(
      [&] { return igraph_uncertain_fit_modules(&in.graph, &in.scores, &in.options, &fit); },
      [&] { return igraph_uncertain_fit_edges(fit, &out.by_edge, nullptr); },
      [&] {
        return igraph_uncertain_fit_members(fit, &out.members, &out.member_certainty, &out.parents);
      });
}

igraph_error_t call_sources(const Input& in, Outputs& out) {
  std::array<igraph_uncertain_source_t, 2> sources{};
  sources[0].values = sources[1].values = &in.scores;
  igraph_uncertain_sbm_options_t options = in.options;
  options.sources = sources.data();
  options.source_count = 2;
  return in_turn(
      [&] { return igraph_uncertain_fit_sbm(&in.graph, nullptr, 1, &options, &out.fit); },
      [&] {
        return igraph_uncertain_fit_sources(out.fit, &out.parents, &out.membership, &out.gamma,
                                            &out.scores);
      },
      [&] { return igraph_uncertain_fit_edges(out.fit, &out.by_edge, nullptr); });
}

std::jmp_buf landing;
igraph_error_t code_at_jump = IGRAPH_SUCCESS;
int polls_left = 0;

class Faults : public CApi, public testing::WithParamInterface<EntryPoint> {
 protected:
  void SetUp() override {
    CApi::SetUp();
    igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_uncertain_sbm_options_init(&input.options);
    input.options.max_k = 2;
    input.options.restarts = 2;
    input.options.max_sweeps = 5;
    ASSERT_EQ(run(), IGRAPH_SUCCESS);  // The C library keeps some blocks from its first thread.
  }

  // One call, with fresh outputs, in which an allocation may fail.
  igraph_error_t run(long successes = -1) {
    igraph_rng_seed(igraph_rng_default(), 1);
    Outputs outputs;
    fail_allocation_after(successes);
    const igraph_error_t code = call_or_land(outputs);
    allocation_failed = stop_failing_allocations();
    if (code == IGRAPH_SUCCESS) result = outputs.by_edge.values().at(0);
    return code;
  }

  igraph_error_t run_without_leak(long successes = -1) {
    const long before = live_allocations();
    const igraph_error_t code = run(successes);
    EXPECT_EQ(live_allocations(), before) << "after " << successes << " allocations";
    return code;
  }

  void fail_each_allocation() {
    const double expected = result;
    long refusals = 0;
    for (long successes = 0; !HasFailure(); ++successes) {
      const igraph_error_t code = run_without_leak(successes);
      // Some failures can be worked around, such as that of starting a thread.
      EXPECT_TRUE(code == IGRAPH_ENOMEM || (code == IGRAPH_SUCCESS && result == expected))
          << "code " << code << " after " << successes << " allocations";
      refusals += code == IGRAPH_ENOMEM ? 1 : 0;
      if (!allocation_failed) break;
    }
    EXPECT_GT(refusals, 10);
  }

  static void jump_on_error() {
    igraph_set_error_handler([](const char*, const char*, int, igraph_error_t code) {
      IGRAPH_FINALLY_FREE();
      code_at_jump = code;
      std::longjmp(landing, 1);
    });
  }

  Input input;
  bool allocation_failed = false;
  double result = 0.0;

 private:
  igraph_error_t call_or_land(Outputs& outputs) {
    if (setjmp(landing) != 0) return code_at_jump;
    return GetParam().call(input, outputs);
  }
};

TEST_P(Faults, EachFailedAllocationIsReported) {
  if (!allocations_are_watched()) GTEST_SKIP() << "the allocator cannot be replaced here";
  fail_each_allocation();
}

TEST_P(Faults, TheErrorHandlerMayJumpAtEachFailedAllocation) {
  if (!allocations_are_watched()) GTEST_SKIP() << "the allocator cannot be replaced here";
  input.options.max_k = 1;  // Quicker, and the outputs are the same ones.
  ASSERT_EQ(run(), IGRAPH_SUCCESS);
  jump_on_error();
  fail_each_allocation();
}

TEST_P(Faults, TheErrorHandlerMayJumpAtBadInput) {
  jump_on_error();
  code_at_jump = IGRAPH_SUCCESS;
  VECTOR(input.scores)[5] = VECTOR(input.theta)[5] = -1;
  EXPECT_EQ(run_without_leak(), IGRAPH_EINVAL);
  EXPECT_EQ(code_at_jump, IGRAPH_EINVAL);
  VECTOR(input.scores)[5] = VECTOR(input.theta)[5] = 1;
  EXPECT_EQ(run_without_leak(), IGRAPH_SUCCESS);
}

TEST_P(Faults, EitherHandlerInterruptsWithoutAnError) {
  igraph_set_error_handler(igraph_error_handler_abort);
  for (const int polls : {0, 1}) {
    polls_left = polls;
    interrupt_when([] { return polls_left-- == 0; });
    EXPECT_EQ(run_without_leak(), IGRAPH_INTERRUPTED);
    igraph_set_interruption_handler(nullptr);

    polls_left = polls;
    igraph_set_progress_handler([](const char*, igraph_real_t, void*) {
      return polls_left-- == 0 ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
    });
    EXPECT_EQ(run_without_leak(), IGRAPH_INTERRUPTED);
    igraph_set_progress_handler(nullptr);
  }
  EXPECT_EQ(run_without_leak(), IGRAPH_SUCCESS);
}

INSTANTIATE_TEST_SUITE_P(CApi, Faults,
                         testing::Values(EntryPoint{"fit", call_fit}, EntryPoint{"game", call_game},
                                         EntryPoint{"trials_game", call_trials_game},
                                         EntryPoint{"modules", call_modules},
                                         EntryPoint{"tree", call_tree},
                                         EntryPoint{"kept_fit", call_kept_fit},
                                         EntryPoint{"kept_modules", call_kept_modules},
                                         EntryPoint{"sources", call_sources}),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace uncertainsbm::capi_test
