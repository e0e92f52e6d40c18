fit <- example_fit()
symbols <- igraph::V(fit)$preferred_name
stems <- sub("[0-9]+", "", symbols)
sets <- split(symbols, stems)[c("div", "mot", "rep", "rib", "sec")]
terms_of <- function(terms, of = fit) tidy(sbm_annotate(of, terms))$term

test_that("p is that of fisher.test(), among the annotated genes", {
  set.seed(1)
  terms <- lapply(sets, function(set) c(sample(set, 15), sample(symbols, 15)))
  table <- tidy(sbm_annotate(fit, terms))
  universe <- symbols %in% unlist(terms) & igraph::degree(fit) > 0
  expect_equal(sum(!is.na(table$term)), 5)
  for (row in which(!is.na(table$term))) {
    test <- stats::fisher.test(
      (igraph::V(fit)$community == row)[universe],
      (symbols %in% terms[[table$term[row]]])[universe],
      alternative = "greater"
    )
    expect_equal(log(table$p[row]), log(test$p.value))
  }
  expect_true(all(table$q >= table$p, na.rm = TRUE))
})

test_that("every form of the terms gives the same names", {
  expected <- terms_of(sets)
  expect_setequal(expected, c(names(sets), NA))
  long <- data.frame(
    term = rep(names(sets), lengths(sets)), gene = unlist(sets)
  )
  saved <- function(lines, extension) {
    file <- tempfile(fileext = extension)
    writeLines(lines, file)
    file
  }
  tabbed <- function(...) paste(..., sep = "\t")
  gmt <- tabbed(names(sets), "about", vapply(sets, paste, "", collapse = "\t"))
  rows <- paste(long$term, long$gene, sep = ",")
  ids <- igraph::V(fit)$name[match(long$gene, symbols)]
  string <- c(
    "#string_protein_id\tcategory\tterm\tdescription",
    rep(tabbed(ids, "Process", paste0("GO:", long$term), long$term), 2),
    tabbed(igraph::V(fit)$name[stems == "tra"], "Cluster", "CL:1", "tra")
  )
  forms <- list(
    long, long[2:1], rbind(long, long), saved(gmt, ".gmt"), saved(gmt, ".txt"),
    saved(rows, ".csv"), saved(c("term,gene", rows), ".csv"),
    saved(string, ".txt"), utils::read.delim(saved(string, ".txt"))
  )
  naming <- function(terms) tidy(sbm_annotate(fit, terms))[c("term", "p")]
  for (form in forms) expect_equal(naming(form), naming(sets))
})

test_that("a specific term goes before its ancestor", {
  terms <- c(
    sets[-2], list(ancestor = c(sets$mot, "rib1"), child = sets$mot[1:33])
  )
  expect_true("child" %in% terms_of(terms))
  terms$child <- sets$mot[1:10]
  expect_true("ancestor" %in% terms_of(terms))
})

test_that("the names appear wherever communities do, until a refit", {
  expect_output(print(fit), "Motility")
  expect_output(print(summary(fit)), "Motility")
  expect_match(names(community_members(fit)), "^[1-6]: [A-Z]")
  expect_match(as.hclust(fit)$labels, "Motility", all = FALSE)
  expect_equal(
    unique(augment(fit)$community_term[symbols == "mot1"]), "Motility"
  )
  for (extension in c(".graphml", ".csv")) {
    file <- withr::local_tempfile(fileext = extension)
    suppressMessages(write_uncertain_graph(fit, file))
    expect_match(readLines(file), "Motility", all = FALSE)
  }
  for (other in list(sbm_coarsen(fit, 3), uncertain_sbm(fit, 2))) {
    expect_null(tidy(other)[["term"]])
    expect_null(igraph::V(other)$community_term)
  }
  modules <- toy_modules()
  members <- module_members(modules, nested = FALSE)
  named <- sbm_annotate(
    modules, stats::setNames(members, LETTERS[seq_along(members)])
  )
  expect_equal(names(module_members(named))[1], "1: A")
})

test_that("terms that do not fit are refused, with the likely cause", {
  expect_error(sbm_annotate(fit, lapply(sets, toupper)), "letter case")
  expect_error(sbm_annotate(fit, unname(sets)), "each have a name")
  expect_error(sbm_annotate(fit, data.frame(symbols)), "but has 1 column")
  expect_warning(
    expect_true(all(is.na(terms_of(list(a = "mot1"))))), "only 1 of"
  )
})

test_that("nearly all of E. coli's communities get a name, unless shuffled", {
  file <- function(name) {
    data_file("string", sprintf("511145.protein.%s.v12.0.txt.gz", name))
  }
  set.seed(1)
  real <- suppressMessages(uncertain_sbm(file("physical.links")))
  large <- tidy(real)$size >= 5
  expect_gte(mean(!is.na(terms_of(file("enrichment.terms"), real)[large])), 0.9)
  igraph::V(real)$name <- sample(igraph::V(real)$name)
  shuffled <- terms_of(file("enrichment.terms"), real)
  expect_lte(mean(!is.na(shuffled[large])), 0.05)
})

test_that("a paper gets a seed that repeats it, methods and a small table", {
  graph <- without_fit(fit)
  for (fitter in list(uncertain_sbm, uncertain_modules)) {
    for (seed in c(42, -7)) {
      set.seed(seed)
      expect_equal(glance(fitter(graph))$seed, seed)
    }
    later <- fitter(graph)
    set.seed(glance(later)$seed)
    expect_identical(predict(fitter(graph)), predict(later))
    version <- as.character(utils::packageVersion("uncertainsbm"))
    expect_equal(glance(later)$version, version)
    expect_match(
      summary(later)$methods, paste0(version, ".*Martin, Ball and Newman")
    )
  }
  compact <- augment(fit, compact = TRUE)
  expect_false(any(startsWith(names(compact), "marginal")))
  second <- apply(sbm_marginals(fit), 1, function(x) sort(x, TRUE)[2])
  linked <- igraph::degree(fit) > 0
  expect_equal(compact$second_prob[linked], round(unname(second[linked]), 3))
})
