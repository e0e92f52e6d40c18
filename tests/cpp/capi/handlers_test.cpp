#include <igraph_uncertain_modules.h>

#include <algorithm>
#include <csetjmp>
#include <thread>
#include <utility>
#include <vector>

#include "capi/allocations.h"
#include "capi/support.h"

namespace uncertainsbm::capi_test {
namespace {

using Handlers = CApi;

igraph_error_t fit(const TwoGroups& planted, const igraph_uncertain_sbm_options_t* options) {
  return igraph_community_uncertain_sbm(&planted.graph, &planted.probabilities, 3, options, nullptr,
                                        nullptr, nullptr, nullptr, nullptr, nullptr);
}

TEST_F(Handlers, ProgressRisesToAHundredOnTheCallingThread) {
  const TwoGroups planted(60, 0.2, 0.05);
  static std::vector<double> percents;
  static const std::thread::id caller = std::this_thread::get_id();
  igraph_set_progress_handler([](const char*, igraph_real_t percent, void*) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    percents.push_back(percent);
    return IGRAPH_SUCCESS;
  });
  ASSERT_EQ(fit(planted, nullptr), IGRAPH_SUCCESS);
  EXPECT_EQ(percents.front(), 0);
  EXPECT_EQ(percents.back(), 100);
  EXPECT_TRUE(std::is_sorted(percents.begin(), percents.end()));
}

TEST_F(Handlers, AThreadedFitStopsInMidFlightAndCanRunAgain) {
  const TwoGroups planted(100, 0.1, 0.06);
  ASSERT_EQ(fit(planted, nullptr), IGRAPH_SUCCESS);

  igraph_uncertain_sbm_options_t endless;
  igraph_uncertain_sbm_options_init(&endless);
  endless.restarts = 2000;
  endless.tolerance = 1e-300;
  static int polls = 0;
  static double last_percent = 0;
  interrupt_when([] { return ++polls > 3; });
  igraph_set_progress_handler([](const char*, igraph_real_t percent, void*) {
    last_percent = percent;
    return IGRAPH_SUCCESS;
  });
  const long before = live_allocations();
  EXPECT_EQ(fit(planted, &endless), IGRAPH_INTERRUPTED);
  EXPECT_EQ(live_allocations(), before);
  EXPECT_LT(last_percent, 100);
  EXPECT_TRUE(errors.empty());

  igraph_set_interruption_handler(nullptr);
  EXPECT_EQ(fit(planted, nullptr), IGRAPH_SUCCESS);
}

TEST_F(Handlers, AProgressHandlersErrorEndsTheFitAsItEndsOneOfIgraphs) {
  const TwoGroups planted(60, 0.2, 0.05);
  igraph_set_progress_handler([](const char*, igraph_real_t, void*) { return IGRAPH_EFILE; });
  const igraph_error_t expected = [] {
    IGRAPH_PROGRESS("", 0, nullptr);
    return IGRAPH_SUCCESS;
  }();
  const std::size_t calls = errors.size();
  EXPECT_EQ(fit(planted, nullptr), expected);
  EXPECT_EQ(errors.size(), 2 * calls);
}

// Fits a graph that is on igraph's FINALLY stack, as it is in a binding. Sets `freed` when the
// stack is emptied.
igraph_error_t fit_guarded_graph(bool modules, bool* freed) {
  const Ints sizes({300, 200});
  const Matrix omega(2, {0.1, 0.06, 0.06, 0.1});
  igraph_t graph;
  igraph_vector_t probabilities;
  IGRAPH_CHECK(igraph_vector_init(&probabilities, 0));
  IGRAPH_CHECK(igraph_uncertain_sbm_game(&graph, &sizes, &omega, nullptr, 3, 2, 0, &probabilities,
                                         nullptr, nullptr));
  IGRAPH_FINALLY(igraph_vector_destroy, &probabilities);
  IGRAPH_FINALLY(igraph_destroy, &graph);
  IGRAPH_FINALLY_REAL([](void* flag) { *static_cast<bool*>(flag) = true; }, freed);
  igraph_uncertain_sbm_options_t endless;
  igraph_uncertain_sbm_options_init(&endless);
  endless.threads = 4;
  endless.restarts = 2000;
  endless.tolerance = 1e-300;
  return modules ? igraph_community_uncertain_modules(&graph, &probabilities, &endless, nullptr,
                                                      nullptr, nullptr, nullptr, nullptr, nullptr)
                 : igraph_community_uncertain_sbm(&graph, &probabilities, 3, &endless, nullptr,
                                                  nullptr, nullptr, nullptr, nullptr, nullptr);
}

// R's and Python's igraph install such a handler.
TEST_F(Handlers, TheInterruptionHandlerMayFreeTheCallersGraph) {
  static int polls_to_go = 0;
  static bool freed = false;
  interrupt_when([] {
    if (IGRAPH_FINALLY_STACK_SIZE() < 3 || --polls_to_go > 0) return false;
    IGRAPH_FINALLY_FREE();
    EXPECT_FALSE(freed) << "threads may still be reading the graph";
    return true;
  });
  for (const auto& [modules, polls] :
       {std::pair{false, 1}, {false, 2}, {false, 4}, {true, 1}, {true, 2}}) {
    polls_to_go = polls;
    freed = false;
    EXPECT_EQ(fit_guarded_graph(modules, &freed), IGRAPH_INTERRUPTED);
    EXPECT_TRUE(freed);
    EXPECT_EQ(IGRAPH_FINALLY_STACK_SIZE(), 0);
  }
}

TEST_F(Handlers, AHandlerThatFreesNothingLeavesTheCallersStack) {
  const TwoGroups planted(30, 0.3, 0.05);
  bool freed = false;
  IGRAPH_FINALLY_REAL([](void* flag) { *static_cast<bool*>(flag) = true; }, &freed);
  interrupt_when([] { return true; });
  EXPECT_EQ(fit(planted, nullptr), IGRAPH_INTERRUPTED);
  EXPECT_FALSE(freed);
  EXPECT_EQ(IGRAPH_FINALLY_STACK_SIZE(), 1);
  IGRAPH_FINALLY_CLEAN(1);
}

TEST_F(Handlers, TheWarningHandlerMayJump) {
  const TwoGroups planted(30, 0.3, 0.05);
  igraph_uncertain_sbm_options_t hasty;
  igraph_uncertain_sbm_options_init(&hasty);
  hasty.max_sweeps = 1;
  hasty.tolerance = 1e-12;
  hasty.threads = 1;
  static std::jmp_buf jump_target;
  igraph_set_warning_handler([](const char*, const char*, int) { std::longjmp(jump_target, 1); });
  static const long before = live_allocations();
  if (setjmp(jump_target) == 0) {
    fit(planted, &hasty);
    FAIL() << "no warning";
  }
  EXPECT_EQ(live_allocations(), before);
}

}  // namespace
}  // namespace uncertainsbm::capi_test
