/* Usage: fit_file VERTICES K DEGREE_CORRECTED UNLISTED <EDGES
 * Reads lines of "from to probability label", where a label of -1 is none, and prints each output
 * on a line that starts with its name. The R tests compare these with their own fit.
 */
#include <igraph_uncertain_fit.h>
#include <stdio.h>
#include <stdlib.h>

static void print(const char* name, const igraph_vector_t* values) {
  printf("%s", name);
  for (igraph_integer_t i = 0; i < igraph_vector_size(values); i++) {
    printf(" %.17g", VECTOR(*values)[i]);
  }
  printf("\n");
}

static igraph_uncertain_fit_t* fit_input(char** argv) {
  igraph_vector_int_t ends, reference;
  igraph_vector_t probabilities;
  igraph_vector_int_init(&ends, 0);
  igraph_vector_int_init(&reference, 0);
  igraph_vector_init(&probabilities, 0);
  igraph_uncertain_sbm_options_t options;
  igraph_uncertain_sbm_options_init(&options);
  options.degree_corrected = atoi(argv[3]) != 0;
  options.unlisted = atof(argv[4]);

  int from, to, label;
  double probability;
  while (scanf("%d %d %lf %d", &from, &to, &probability, &label) == 4) {
    igraph_vector_int_push_back(&ends, from);
    igraph_vector_int_push_back(&ends, to);
    igraph_vector_push_back(&probabilities, probability);
    igraph_vector_int_push_back(&reference, label);
    if (label >= 0) options.reference = &reference;
  }
  igraph_t graph;
  igraph_create(&graph, &ends, atoi(argv[1]), IGRAPH_UNDIRECTED);
  igraph_uncertain_fit_t* fit;
  igraph_uncertain_fit_sbm(&graph, &probabilities, atoi(argv[2]), &options, &fit);
  igraph_destroy(&graph);
  igraph_vector_destroy(&probabilities);
  igraph_vector_int_destroy(&reference);
  igraph_vector_int_destroy(&ends);
  return fit;
}

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  igraph_rng_seed(igraph_rng_default(), 1);
  igraph_uncertain_fit_t* fit = fit_input(argv);
  igraph_vector_int_t ids;
  igraph_vector_t one, other;
  igraph_vector_bool_t flags;
  igraph_matrix_t table;
  igraph_strvector_t codes;
  igraph_vector_int_init(&ids, 0);
  igraph_vector_init(&one, 0);
  igraph_vector_init(&other, 0);
  igraph_vector_bool_init(&flags, 0);
  igraph_matrix_init(&table, 0, 0);
  igraph_strvector_init(&codes, 0);

  igraph_uncertain_fit_info_t info;
  igraph_uncertain_fit_info(fit, &info);
  printf("loglik %.17g\n", info.loglik);
  printf("auc %.17g %.17g %.17g\n", info.auc, info.auc_score, info.auc_without_reference);
  igraph_uncertain_fit_membership(fit, &ids, NULL);
  printf("membership ");
  igraph_vector_int_print(&ids);
  igraph_uncertain_fit_marginals(fit, &table);
  print("marginals", &table.data);
  igraph_uncertain_fit_edges(fit, &one, NULL);
  print("posterior", &one);
  igraph_uncertain_fit_parameters(fit, &one, &table, &other, NULL);
  print("gamma", &one);
  print("omega", &table.data);
  print("theta", &other);
  igraph_uncertain_fit_groups(fit, &one, &flags, NULL);
  print("between", &one);
  printf("remainder ");
  igraph_vector_bool_print(&flags);
  igraph_uncertain_fit_in_community(fit, &flags);
  printf("in_community ");
  igraph_vector_bool_print(&flags);

  /* The first vertex with each of the others. */
  igraph_vector_int_clear(&ids);
  for (igraph_integer_t vertex = 1; vertex < info.vertices; vertex++) {
    igraph_vector_int_push_back(&ids, 0);
    igraph_vector_int_push_back(&ids, vertex);
  }
  igraph_uncertain_fit_predict(fit, &ids, &one);
  print("predicted", &one);
  igraph_uncertain_fit_missing_edges(fit, 10, NULL, &one, NULL);
  print("missing", &one);
  igraph_uncertain_fit_stability(fit, 5, &one, NULL, NULL, NULL);
  print("stability", &one);
  igraph_uncertain_fit_concerns(fit, &codes, NULL);
  printf("concerns %" IGRAPH_PRId "\n", igraph_strvector_size(&codes));

  igraph_strvector_destroy(&codes);
  igraph_matrix_destroy(&table);
  igraph_vector_bool_destroy(&flags);
  igraph_vector_destroy(&other);
  igraph_vector_destroy(&one);
  igraph_vector_int_destroy(&ids);
  igraph_uncertain_fit_destroy(fit);
  return 0;
}
