#include "core/search/repeats.h"

#include <algorithm>
#include <vector>

#include "core/support/random.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

Labels search_thinned(const Problem& whole, const SearchOptions& options, const Search& search) {
  Random random(~options.seed);
  const Network& network = whole.network;
  std::vector<double> values(network.probabilities(),
                             network.probabilities() + network.pairs().size());
  for (double& value : values) {
    if (random.uniform() < whole.tempering * tuning::kThinning) value = network.unlisted();
  }
  const Network thinned = network.with_probabilities(values.data(), network.unlisted());
  if (!(thinned.density() > network.density() / 2)) return search(whole, options);
  return search(Problem({thinned, whole.tempering}, whole.options, whole.workers), options);
}

}  // namespace

void repeat_search(const Fitting& fitting, const Search& search, SearchCount count, Votes& votes) {
  constexpr int kSweepsPerSearch = 15;  // Roughly, for the progress alone.
  const Problem& problem = fitting.problem;
  const std::size_t least =
      std::max(count.least,
               static_cast<std::size_t>(problem.tempering * tuning::kSmallPairs / problem.pairs()));
  SearchOptions options = fitting.options;
  for (std::size_t index = 1; index < count.most && (index < least || !votes.settled()); ++index) {
    options.seed = Random(fitting.options.seed).stream(~index).bits();
    const bool thins = problem.tempering > 0 && index % 2 == 1;
    votes.add(thins ? search_thinned(problem, options, search) : search(problem, options));
    fitting.count_sweeps(kSweepsPerSearch);
  }
}

}  // namespace uncertainsbm
