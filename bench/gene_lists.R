# sbm_query() on the real networks that have pathways, and sbm_annotate() on
# E. coli: Rscript bench/gene_lists.R
shared <- new.env()
sys.source("bench/common.R", shared)

# Each list has half of a pathway, and twice as many genes from outside it.
noisy_lists <- function(pathways, genes) {
  pathways <- lapply(pathways, function(pathway) genes %in% pathway)
  pathways <- Filter(function(member) sum(member) >= 20, pathways)
  lapply(utils::head(sample(pathways), 30), function(member) {
    half <- sum(member) %/% 2
    drawn <- c(sample(which(member), half), sample(which(!member), 2 * half))
    list(member = member, listed = seq_along(genes) %in% drawn)
  })
}

# The usual ways to rank genes: by their scores with listed neighbours, and by
# a random walk with restart, plain or symmetric.
usual_rankers <- function(graph) {
  scores <- igraph::as_adjacency_matrix(graph, attr = "weight")
  strength <- Matrix::rowSums(scores) + 1e-9
  walker <- function(power) {
    function(listed) {
      reached <- listed
      for (step in 1:12) {
        onward <- as.vector(scores %*% (reached / strength^power))
        reached <- (listed + onward / strength^(1 - power)) / 2
      }
      reached
    }
  }
  list(function(listed) as.vector(scores %*% listed), walker(1), walker(0.5))
}

# The average precision for the pathway's unlisted genes, and the AUC for its
# listed ones. Ties are broken at random.
judge_ranker <- function(ranker, lists) {
  rowMeans(sapply(lists, function(one) {
    score <- ranker(as.double(one$listed))
    places <- rank(-score[!one$listed], ties.method = "random")
    places <- sort(places[one$member[!one$listed]])
    c(
      mean(seq_along(places) / places),
      shared$ranking_auc(score[one$listed], one$member[one$listed])
    )
  }))
}

# The share of 100 random lists that hit a community. They favour hubs.
false_alarms <- function(fit) {
  mean(replicate(100, {
    genes <- sample(igraph::V(fit)$name, 100, prob = igraph::degree(fit))
    any(sbm_query(fit, genes)$communities$q < 0.05)
  }))
}

measure_lists <- function(folder) {
  graph <- shared$real_network(folder)
  genes <- igraph::V(graph)$name
  pathways <- shared$read_sets(file.path(folder, "pathways.txt"))
  fit_by <- function(fitter) {
    set.seed(1)
    shared$hushed(fitter(graph, noise = shared$noise_of(folder)))
  }
  f1 <- function(sets) shared$complex_scores(sets, pathways, genes)[["f1"]]
  modules <- fit_by(uncertain_modules)
  fit <- fit_by(uncertain_sbm)
  set.seed(1)
  lists <- noisy_lists(pathways, genes)
  usual <- apply(sapply(usual_rankers(graph), judge_ranker, lists), 1, max)
  ours <- judge_ranker(lists = lists, function(listed) {
    found <- sbm_query(fit, genes[listed == 1])$vertices
    found$score[match(genes, found$name)]
  })
  c(
    "baseline's AP" = usual[1], AP = ours[1],
    "baseline's AUC" = usual[2], AUC = ours[2],
    "false alarms" = false_alarms(fit),
    "F1, blocks" = f1(community_members(fit)),
    "F1, modules" = f1(module_members(modules))
  )
}

gene_lists_table <- function() {
  folders <- shared$network_folders("pathways.txt")
  shared$table_over(folders, measure_lists, "network")
}

# The share of the communities of five or more that get a name, as they are and
# with the proteins' names shuffled.
naming_figures <- function() {
  file <- function(part) {
    shared$data_path("string", sprintf("511145.protein.%s.v12.0.txt.gz", part))
  }
  set.seed(1)
  fit <- shared$hushed(uncertain_sbm(file("physical.links")))
  named <- function(fit) {
    groups <- tidy(shared$hushed(sbm_annotate(fit, file("enrichment.terms"))))
    !is.na(groups$term[groups$size >= 5 & !groups$remainder])
  }
  real <- named(fit)
  igraph::V(fit)$name <- sample(igraph::V(fit)$name)
  c(count = length(real), real = mean(real), shuffled = mean(named(fit)))
}

if (sys.nframe() == 0) {
  print(gene_lists_table(), digits = 3)
  print(naming_figures(), digits = 3)
}
