scores_called <- function(name) {
  stats::setNames(fixture_links, c("from", "to", name))
}

test_that("only a name that says so is taken for probabilities in silence", {
  for (name in c("Probability", "edge_confidence", "posterior", "SCORE")) {
    expect_links(expect_silent(convert_quietly(scores_called(name))))
  }
  for (name in c("value", "w", "LLS", "p_interaction", "Wert", "overlap")) {
    expect_warning(graph <- convert_quietly(scores_called(name)), name)
    expect_links(graph)
    expect_links(expect_remedy(scores_called(name), "score = .*"))
  }
  expect_links(expect_remedy(format_fixture("edges.txt"), "score = 3"))
})

test_that("a score that is small where evidence is strong is refused", {
  names <- c(
    "P.Value", "adj.P.Val", "padj", "pvalue", "qval", "rawp",
    "E-value", "BFDR", "local fdr", "PEP", "error_rate", "errorProb", "dist",
    "jaccardDistance", "cost", "edge_cost", "dissimilarity", "FWER", "pNoInt",
    "Pr(>|t|)", "Prob>F", "RMSD"
  )
  for (name in names) {
    expect_error(convert_quietly(scores_called(name)), "small val", info = name)
  }
  graph <- expect_remedy(scores_called("PEP"), "score = .*1 - p")
  expect_links(graph, transform(fixture_links, weight = 1 - weight))
  expect_links(expect_remedy(scores_called("p"), "score = \"p\""))

  links <- transform(long_links(200), p = 1 - weight, weight = NULL)
  known <- links$p < 0.5 | seq_along(links$p) %% 10 == 0
  graph <- suppressMessages(calibrate_scores(links, reference = known))
  expect_lt(stats::cor(igraph::E(graph)$weight, links$p), -0.5)
})

test_that("a name that release 0.1.0 read is read, with word of p-values", {
  for (name in c("p", "P", "q", "p_ij", "p_fisher", "uncertainty")) {
    x <- scores_called(name)
    expect_warning(graph <- convert_quietly(x), "p-values.*calibrate_scores")
    expect_links(graph)
    expect_links(expect_remedy(x, paste0("score = \"", name, "\"")))
  }
})

test_that("p-values are never taken the wrong way round in silence", {
  x <- scores_called("P.Value")
  graph <- igraph::graph_from_data_frame(x)
  logs <- transform(x, log10_pvalue = log10(P.Value))
  warns <- function(code) expect_warning(quietly(code), "the reverse")
  warns(as_uncertain_graph(x, score = 3, scale = "ranks"))
  warns(as_uncertain_graph(x, score = "pvalue"))
  warns(as_uncertain_graph(graph, score = "P.Value", scale = "ranks"))
  warns(as_uncertain_graph(logs, score = "log10_pvalue", scale = "ranks"))
  warns(uncertain_sbm(graph, 1, "P.Value"))
  warns(uncertain_sbm(scores_called("p"), 1, noise = "ranks"))
  graph <- expect_remedy(x, "score = .*rank\\(-x\\).*")
  expect_links(graph, c(x[1:2], list(c(2, 4, 6, 3, 1, 5) / 6)))
  expect_links(expect_remedy(x, "score = .*identity"))
  for (name in c("neg_log_p", "-log10(pvalue)", "1-p", "inverse_distance")) {
    x <- scores_called(name)
    expect_silent(convert_quietly(x, score = name, scale = "ranks"))
  }
})

test_that("a constant never beats a score that varies", {
  for (constant in c(1, 0.5)) {
    for (name in c("confidence", "edge_probability")) {
      x <- cbind(scores_called(name), weight = constant)
      expect_links(convert_quietly(x))
      expect_links(convert_quietly(igraph::graph_from_data_frame(x)))
    }
  }
  x <- cbind(scores_called("support"), weight = 1, taxon = 9)
  expect_warning(expect_links(convert_quietly(x)), "`support`")
  for (x in list(
    cbind(scores_called("FDR"), weight = 1),
    cbind(scores_called("support"), weight = 0.5),
    cbind(fixture_links[1:2], peptides = 1:6, weight = 1)
  )) {
    expect_warning(convert_quietly(x), paste0("unlike `", names(x)[3]))
    expect_links(expect_remedy(x, "score = \"weight\""), x[-3])
    graph <- igraph::graph_from_data_frame(x)
    expect_links(expect_remedy(graph, "score = \"weight\""), x[-3])
  }

  sorted <- transform(long_links(), score = weight, weight = 1)
  sorted$weight[1400] <- 0.5
  lines <- link_lines(",", rbind(names(sorted), sorted))
  expect_links(read_text(lines), sorted)

  x <- cbind(scores_called("prob"), weight = 1)
  graph <- igraph::graph_from_data_frame(x)
  expect_message(found <- edge_probabilities(graph), "Using `prob`")
  expect_identical(found, fixture_links$weight)
})

test_that("a placeholder is never a vertex", {
  for (mark in c("-", "--", "", "?", ".", "N/A", "#N/A", "\u2013", "<NA>")) {
    path <- file_of(c("from,to,score", link_lines(","), paste0(mark, ",X,1")))
    expect_error(read_quietly(path), "missing on line 8")
    graph <- expect_remedy(path, "na = \"drop\"")
    expect_links(graph)
    expect_equal(igraph::vcount(graph), 5)
  }
})

test_that("a word that may be a name or a gap is kept, with a message", {
  for (word in c("NA", "nan", "None", "unknown")) {
    path <- file_of(c("from,to,score", paste0("A,", word, ",0.5")))
    run <- evaluate_promise(read_uncertain_graph(path))
    expect_match(run$messages, paste0(word, "\" on line 2"), all = FALSE)
    expect_links(run$result, list("A", word, 0.5))
  }
})

test_that("rows with no score are dropped and counted, or filled in", {
  for (row in c("X,Y,", "X,Y,-", "X,Y,n.d.", "X,Y", "Total")) {
    path <- file_of(c("from,to,score", link_lines(","), row))
    expect_links(expect_remedy(path, "na = \"drop\""), info = row)
    run <- evaluate_promise(read_uncertain_graph(path, na = "drop"))
    expect_match(run$messages, "Leaving out 1 row .* line 8", all = FALSE)
  }
  x <- data.frame(from = "A", to = c("B", "C"), combined_score = c(NA, 900))
  expect_links(convert_quietly(x, na = 0.2), c(x[1:2], list(c(0.2, 0.9))))
  lines <- c("from,to,score", "A,B,", "A,C,0.5", "C,A,0.7")
  expect_error(read_text(lines, na = "drop"), "Edge 2 is line 4")
})

test_that("a table with no scores is read whole with one probability", {
  unscored <- transform(fixture_links, weight = 1)
  for (separator in c(" ", "\t", ",")) {
    rows <- link_lines(separator, fixture_links[1:2])
    header <- paste("gene_a", "gene_b", sep = separator)
    noted <- paste(rows, "x", sep = separator)
    for (lines in list(rows, c(header, rows), noted)) {
      expect_links(expect_remedy(file_of(lines), "na = 1"), unscored)
    }
  }
})

test_that("scores on another scale are offered `scale`", {
  for (scale in c(100, 1000)) {
    x <- transform(fixture_links, weight = weight * scale)
    expect_links(expect_remedy(x, paste("scale =", scale)))
  }
  x <- data.frame(from = "A", to = "B", combined_score = 50)
  expect_links(convert_quietly(x, scale = 100), list("A", "B", 0.5))
  expect_error(convert_quietly(x, scale = function(x) "a"), "must return")
})

test_that("a rounding error is no error", {
  x <- data.frame(from = "A", to = c("B", "C"), weight = c(1 + 2e-16, -1e-17))
  expect_identical(igraph::E(convert_quietly(x))$weight, c(1, 0))
})

test_that("sep, header and skip overrule the guess", {
  expect_error(read_text(link_lines(":")), "`sep`")
  expect_links(read_text(link_lines(":"), sep = ":"))
  expect_links(read_text(link_lines("  "), sep = ""))
  numbered <- c("1,2,0.5", link_lines(","))
  expect_links(read_text(numbered, header = TRUE, score = 3))
  graph <- read_text(c("from,to,9", "A,B,8"), header = FALSE, scale = 10)
  expect_links(graph, list(c("from", "A"), c("to", "B"), c(0.9, 0.8)))
  expect_links(read_text(c(rep("7,8,9", 150), link_lines(",")), skip = 150))
  path <- file_of(c("X,Y,0.5,note", link_lines(",")))
  expect_links(expect_remedy(path, "skip = 1", score = 3))
  expect_error(read_text("A,B,1", skip = 5), "empty after `skip`")
})

test_that("a file that is whole though it looks cut can be read", {
  links <- long_links(30)
  links$weight[30] <- 1
  path <- file_of(utils::head(file_bytes(file_of(link_lines(",", links))), -1))
  expect_error(read_quietly(path), "textConnection\\(readLines\\(path\\)\\)")
  connection <- textConnection(readLines(path, warn = FALSE))
  on.exit(close(connection))
  expect_links(read_quietly(connection), links)
})

test_that("each setting is checked, in a batch too", {
  bad <- list(na = "skip", na = 2, scale = 0, sep = "ab", header = 1, skip = -1)
  for (i in seq_along(bad)) {
    rule <- paste0("`", names(bad)[i], "` must")
    expect_error(do.call(read_text, c("A,B,1", bad[i])), rule)
    expect_error(do.call(uncertain_sbm_batch, c("absent", bad[i])), rule)
  }
  path <- file_of(c("from;to;score", "A;B;500", "B;C;", "C;A;900"))
  batch <- uncertain_sbm_batch(path, k = 1, na = "drop", scale = 1000)
  expect_identical(igraph::E(batch$fit[[1]])$weight, c(0.5, 0.9))
})
