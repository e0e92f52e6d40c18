genes <- c("abcA", "abcB", "dexR", "fooT", "gluK")
symbols <- paste0("Sym", 1:5)

with_table <- function(info, name = "preferred_name", links = fixture_links) {
  graph <- convert_quietly(links, info = info)
  igraph::vertex_attr(graph, name)[match(genes, igraph::V(graph)$name)]
}

test_that("symbols are found under the names that annotation tools give", {
  names <- c("hgnc_symbol", "mgi_symbol", "external_gene_name", "SYMBOL")
  for (name in c(names, "Gene name", "Gene Names (primary)")) {
    info <- data.frame(entrez = 1:5, ensembl = genes, note = "x", symbols)
    names(info)[4] <- name
    expect_identical(with_table(info), symbols)
  }
})

test_that("genes may be row names, as in DESeq2's and limma's tables", {
  table <- data.frame(logFC = 5:1 / 2, padj = 0.1, row.names = rev(genes))
  forms <- list(table, table[1], as.matrix(table))
  if (requireNamespace("S4Vectors", quietly = TRUE)) {
    forms$deseq <- S4Vectors::DataFrame(table)
  }
  for (write in c(utils::write.csv, utils::write.table)) {
    forms[[length(forms) + 1]] <- tempfile()
    write(table, forms[[length(forms)]])
  }
  for (info in forms) expect_identical(with_table(info, "logFC"), 1:5 / 2)

  numbered <- tempfile()
  utils::write.table(data.frame(symbol = symbols, row.names = genes), numbered)
  expect_identical(with_table(numbered), symbols)
  utils::write.table(data.frame(id = genes, symbol = symbols), numbered)
  expect_identical(with_table(numbered), symbols)
  # A network of ids that has symbols already is matched by them.
  graph <- convert_quietly(fixture_links, info = numbered)
  rownames(table) <- c("Other", rev(symbols)[-1])
  expect_identical(with_table(table, "logFC", graph), c(1:4 / 2, NA))
  expect_equal(igraph::vcount(convert_quietly(graph, info = table)), 5)
})

test_that("repeated identifiers are counted, and the first row counts", {
  info <- data.frame(id = genes, entrez = 1:5, symbol = symbols)[c(1:5, 2), ]
  info$entrez[6] <- 9L
  run <- evaluate_promise(as_uncertain_graph(fixture_links, info = info))
  expect_match(run$messages, "1 row .*repeat.*row 6.*`entrez`", all = FALSE)
  expect_identical(with_table(info), symbols)
  expect_identical(with_table(info, "entrez"), 1:5)
  info$symbol[6] <- "Other"
  expect_warning(with_table(info), "first row's `entrez`, `symbol` counts")
})

test_that("STRINGdb's capitals give way to the symbols as they were", {
  ids <- paste0("10090.P", 1:2)
  links <- data.frame(from = ids[1], to = ids[2], score = 0.5)
  mapped <- data.frame(symbol = c("TRP53", "MDM2"), STRING_id = ids)
  found <- function(info) vertex_symbols(convert_quietly(links, info = info))
  expect_warning(found(mapped), "capitals.*`preferred_name`")
  for (copy in c("preferred_name", "mine")) {
    info <- `[[<-`(mapped, copy, value = c("Trp53", "Mdm2"))
    expect_identical(expect_silent(found(info)), c("Trp53", "Mdm2"))
  }
})

test_that("a column `type` of text does not set the sides", {
  pairs <- data.frame(drug = c("d1", "d2"), target = "t1", score = 0.5)
  info <- data.frame(
    id = c("t1", "t2", "d1", "d2"), type = rep(c("protein", "drug"), each = 2)
  )
  graph <- convert_quietly(pairs, info = info, bipartite = TRUE)
  vertices <- igraph::as_data_frame(graph, "vertices")[info$id, ]
  expect_identical(vertices$type, info$type == "protein")
  expect_identical(vertices$type_label, info$type)
  info$type[2] <- "other"
  expect_error(
    convert_quietly(pairs, info = info, bipartite = TRUE), "t2.*in no pair"
  )
})
