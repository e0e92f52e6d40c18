// Usage: bench_accuracy fit|choose [SEEDS [PART_OF_A_NAME]]
// Prints the accuracy of default fits of planted networks, with k given or chosen.
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string>
#include <thread>
#include <vector>

#include "fit/families.h"
#include "fit/graphs.h"
#include "fit/judge.h"

namespace uncertainsbm {
namespace {

using families::Family;

// Fits do not depend on the thread count, so the seeds run side by side, one thread each.
void for_each_seed(std::size_t seeds, const Family& family,
                   const std::function<void(std::size_t, Planted)>& visit) {
  Workers pool(static_cast<int>(std::thread::hardware_concurrency()));
  pool.for_each(seeds, [&](std::size_t index, int /*worker*/) {
    Workers own(1);
    visit(index, families::sample(family, 1001 + index, own));
  });
}

struct Trial {
  Planted planted;
  Fit fit;
  double from_truth = 0.0;
  double plain = 0.0;
};

void print_fits(const Family& family, std::size_t seeds) {
  const bool has_hubs = family.hubs != families::Hubs::kNo;
  std::vector<Trial> trials(seeds);
  for_each_seed(seeds, family, [&](std::size_t index, Planted planted) {
    const auto accuracy_of = [&](const FitOptions& options) {
      return judge::accuracy(graphs::fit(planted, options).membership, planted.membership);
    };
    Trial& trial = trials[index];
    FitOptions options = graphs::with_k(family.k());
    options.seed = index;
    trial.fit = graphs::fit(planted, options);
    FitOptions plain = options;
    plain.degree_corrected = false;
    if (!has_hubs) trial.plain = accuracy_of(plain);
    options.start_membership = planted.membership;
    trial.from_truth = accuracy_of(options);
    trial.planted = std::move(planted);
  });

  const double share = 1 / static_cast<double>(seeds);
  int matches = 0;
  double accuracy = 0.0;
  double from_truth = 0.0;
  double plain = 0.0;
  double confidence = 0.0;
  double edges = 0.0;
  judge::Calibration calibration;
  for (const Trial& trial : trials) {
    const double own = judge::accuracy(trial.fit.membership, trial.planted.membership);
    matches += own >= trial.from_truth - 0.01 ? 1 : 0;
    accuracy += share * own;
    from_truth += share * trial.from_truth;
    plain += share * trial.plain;
    confidence += share * judge::confidence(trial.fit);
    edges += share * judge::edge_ratio(trial.fit, trial.planted);
    calibration.add(trial.fit, trial.planted);
  }
  std::printf("| %s | %d | %d/%zu | %.3f | %.3f |", family.name.c_str(), family.k(), matches, seeds,
              accuracy, from_truth);
  if (!has_hubs) std::printf(" %.3f", plain);
  std::printf(" | %.3f | %.3f | %.3f |\n", confidence, calibration.error(), edges);
}

void print_choices(const Family& family, std::size_t seeds) {
  std::vector<int> chosen(seeds);
  for_each_seed(seeds, family, [&](std::size_t index, const Planted& planted) {
    FitOptions options;
    options.seed = index;
    chosen[index] = graphs::fit(planted, options).k;
  });
  std::string wrong;
  for (const int k : chosen) wrong += k == family.k() ? "" : " " + std::to_string(k);
  std::printf("| %s | %d | %td/%zu |%s |\n", family.name.c_str(), family.k(),
              std::count(chosen.begin(), chosen.end(), family.k()), seeds, wrong.c_str());
}

void print_table(bool choose, std::size_t seeds, const std::string& part_of_name) {
  std::vector<Family> all = families::structured();
  if (choose) {
    for (const Family& family : families::structureless()) all.push_back(family);
  }
  std::puts(choose ? "| family | k | found | other answers |\n|---|---|---|---|"
                   : "| family | k | matches | accuracy | from truth | plain | confidence | "
                     "calibration error | edges |\n|---|---|---|---|---|---|---|---|---|");
  for (const Family& family : all) {
    if (family.name.find(part_of_name) == std::string::npos) continue;
    (choose ? print_choices : print_fits)(family, seeds);
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace uncertainsbm

int main(int count, char** values) {
  const std::vector<std::string> arguments(values, values + count);
  const long seeds = count > 2 ? std::strtol(values[2], nullptr, 10) : 20;
  if (count < 2 || (arguments[1] != "fit" && arguments[1] != "choose") || seeds < 1) {
    std::fputs("Usage: bench_accuracy fit|choose [SEEDS [PART_OF_A_NAME]]\n", stderr);
    return EXIT_FAILURE;
  }
  uncertainsbm::print_table(arguments[1] == "choose", static_cast<std::size_t>(seeds),
                            count > 3 ? arguments[3] : "");
}
