mitab_row <- function(a, b, confidence, width = 15, negative = "false",
                      other = c("-", "-")) {
  fields <- c(a, b, other, rep("-", 10), confidence, rep("-", 31))
  fields[36] <- negative
  paste(fields[seq_len(width)], collapse = "\t")
}

test_that("MITAB 2.5 to 2.8 are read without a header", {
  for (width in c(15, 36, 42, 46)) {
    graph <- read_text(c(
      mitab_row("dip:D-1|uniprotkb:X1", "uniprotkb:X2-2", "miscore:0.4", width),
      mitab_row("chebi:\"CHEBI:1\"", "uniprotkb:X1", "miscore:0.6(x)", width),
      mitab_row("uniprotkb:X3", "-", "miscore:0.9", width)
    ))
    expect_links(graph, list(c("X1", "CHEBI:1"), c("X2-2", "X1"), c(0.4, 0.6)))
    expect_equal(igraph::vcount(graph), 4)
  }
})

test_that("gene names are kept, and equal accessions of two databases differ", {
  graph <- read_quietly(format_fixture("mitab.tsv"))
  expect_equal(igraph::V(graph)["X00003"]$preferred_name, "dexR")
  graph <- read_text(mitab_row("biogrid:7", "entrez gene:7", "score:0.5"))
  expect_equal(igraph::V(graph)$name, c("biogrid:7", "entrez gene:7"))
})

test_that("STRING's and HIPPIE's dialects are read", {
  graph <- read_text(mitab_row(
    "string:9.a", "string:9.b", "score:0.9|escore:0.7",
    other = c("abcA", "abcB")
  ))
  expect_links(graph, list("9.a", "9.b", 0.9))
  expect_equal(igraph::V(graph)$preferred_name, c("abcA", "abcB"))
  graph <- read_text(mitab_row(
    "-", "entrez gene:2", "0.63",
    other = c("uniprotkb:A_HUMAN", "uniprotkb:B_HUMAN")
  ))
  expect_links(graph, list("A_HUMAN", "2", 0.63))
})

test_that("negative and unscored rows are left out, and reported", {
  run <- evaluate_promise(read_uncertain_graph(file_of(c(
    mitab_row("db:A", "db:B", "intact-miscore:0.4", 42),
    mitab_row("db:A", "db:C", "intact-miscore:0.9", 42, negative = "true"),
    mitab_row("db:A", "db:D", "author score:0.8", 42)
  ))))
  expect_links(run$result, list("A", "B", 0.4))
  expect_equal(igraph::vcount(run$result), 4)
  expect_match(run$messages, "1 negative result.*line 2", all = FALSE)
  expect_match(run$warnings, "1 row with no score.*line 3")
})

test_that("an unknown score type is chosen by the user, never guessed", {
  row <- mitab_row("db:A", "db:B", "lpr:12|mine:0.3")
  expect_error(read_text(row), "ambiguous.*`lpr`, `mine`")
  expect_links(read_text(row, score = "mine"), list("A", "B", 0.3))
  expect_error(read_text(row, score = "lpr"), "calibrate_scores")
  expect_error(read_text(row, score = "other"), "`lpr`, `mine`")
  expect_error(read_text(mitab_row("db:A", "db:B", "-")), "numeric confidence")
})

test_that("quotes protect brackets, bars and colons", {
  graph <- read_text(c(
    mitab_row("db:A(\"x (y) | z\")", "\"my db\":\"B\"", "miscore:0.4(\"|:1\")"),
    mitab_row("db:A(x (y))", "db:\"C|(1)\"", "n:\"a|miscore:1\"|miscore:0.6"),
    mitab_row("db:\"say \\\"D\\\"\"", "uniprotkb:-|db:A", "miscore:0.7")
  ))
  expect_links(graph, list("A", c("B", "C|(1)", "say \"D\""), c(4, 6, 7) / 10))
})

test_that("a lone score type is judged by its name", {
  path <- function(confidence) file_of(mitab_row("db:A", "db:B", confidence))
  expect_links(
    expect_remedy(path("e-value:0.25"), "score = .*1 - p"), list("A", "B", 0.75)
  )
  expect_warning(read_quietly(path("author score:0.3")), "author score")
  expect_links(expect_remedy(path("-"), "na = 1"), list("A", "B", 1))
})

test_that("a wide table with colons in it is not PSI-MITAB", {
  header <- paste(c("from", "to", "score", letters[1:13]), collapse = "\t")
  row <- paste(c("chr1:5", "chr2:7", 0.5, rep("a:b", 13)), collapse = "\t")
  expect_links(read_text(c(header, row)), list("chr1:5", "chr2:7", 0.5))
})
