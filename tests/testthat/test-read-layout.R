# Ways of saving `links`, each as the lines of a file.
saved_forms <- function(links) {
  rows <- function(sep) do.call(paste, c(unname(links), sep = sep))
  csv <- c("from,to,score", rows(","))
  written <- function(write, ...) utils::capture.output(write(links, ...))
  list(
    tabs = rows("\t"),
    bars = rows("|"),
    aligned = paste0("  ", rows("   "), " "),
    tabs_and_spaces = sub(" ", "\t", rows(" ")),
    padded = c(" From , TO , Score ", rows(" , ")),
    no_break_spaces = rows("\u00a0\t"),
    decimal_commas = chartr(".", ",", c("x;y;prob", rows(";"))),
    decimal_commas_and_spaces = chartr(".", ",", rows(" ")),
    quoted = paste0("\"", rows("\",\""), "\""),
    percent = paste0(links$from, ",", links$to, ",", links$weight * 100, "%"),
    title = c("Table S1, all pairs, 2020", "", csv),
    padded_title = c("Table S1,,", ",,", csv),
    title_and_no_header = c("My network", "", rows("\t")),
    numbered_title = c("Supplementary Table 1", "node1 node2 prob", rows(" ")),
    separator_hint = c("sep=,", csv),
    comments = c("# made in 2020", "# from to weight", rows(" "), "# end"),
    blank_rows = c("", append(csv, c("", ",,"), length(csv) - 2), "", " "),
    trailing_separator = paste0(csv, ","),
    trailing_separator_in_rows = c(csv[1], paste0(csv[-1], ",")),
    row_numbers = paste(seq_along(rows(",")), rows(","), sep = ","),
    pandas = c(",0,1,2", paste(seq_along(rows(",")) - 1, rows(","), sep = ",")),
    write_csv = written(utils::write.csv),
    write_csv2 = written(utils::write.csv2),
    write_table = written(utils::write.table),
    relation = paste(links$from, "pp", links$to, links$weight),
    empty_first_column = paste0(",", rows(",")),
    long_notes = c("from,to,prob,note", paste0(rows(","), ",\"a,\n\"\"b\"\"\""))
  )
}

test_that("files as people save them give the same graph, short or long", {
  for (links in list(fixture_links, long_links())) {
    forms <- saved_forms(links)
    for (name in names(forms)) {
      score <- if (name == "pandas") "2"
      expect_links(read_text(forms[[name]], score = score), links, name)
    }
  }
})

test_that("names stay text", {
  names <- c(
    "NA", "007", "7", "1e5", "100000", "ARG5,6", "5'-UTR", "TRUE", "1.10",
    "1.1", "#1", "two words", "say \"hi\"", "NULL"
  )
  odd <- data.frame(from = names, to = rev(names), weight = 0.5)[1:7, ]
  for (links in list(odd, rbind(long_links(), odd), rbind(odd, long_links()))) {
    path <- tempfile()
    utils::write.csv(links, path, row.names = FALSE)
    expect_links(read_quietly(path), links)
    expect_links(read_text(link_lines("\t", links)), links)
  }
  expect_links(read_text("007 1e5 1"), list("007", "1e5", 1))
})

test_that("whole-number ids that were written as doubles are one vertex", {
  graph <- read_text(c("100000,7.0,0.5", "7,1e+05,0.5"))
  expect_equal(igraph::V(graph)$name, c("100000", "7"))
})

test_that("a first row of data is not taken for a header or a title", {
  graph <- read_text(c("gene1 gene2 0.5", "source target 0.25"))
  expect_equal(igraph::ecount(graph), 2)
  expect_equal(igraph::ecount(read_text(c("source target 0.5", "A B 1"))), 2)
  expect_error(read_text(c("X Y NA", link_lines(" "))), "missing.*line 1 ")
  expect_error(read_text(c("abcA Y high", link_lines(" "))), "line 1 ")
  expect_error(read_text(c("X,Y", link_lines(","))), "Line 1 ")
})

test_that("a short, long or unreadable row is an error with its line", {
  for (separator in c(" ", "\t", ",")) {
    lines <- c("", paste("from", "to", "prob", sep = separator))
    lines <- c(lines, link_lines(separator, long_links()))
    for (line in c(3, 50, 1200, length(lines))) {
      for (row in c("A B", "A B 0.5 0.5", "A B 0.5x", "A B 7")) {
        damaged <- replace(lines, line, gsub(" ", separator, row))
        expect_error(read_text(damaged), paste0("[Ll]ine ", line, " of"))
      }
    }
  }
  expect_error(read_text(c("A,B,0.5", "\"C,D,0.5")), "Line 2 .*never closes")
})

test_that("a matrix is read with or without names", {
  numbered <- list(1:2, 2:3, c(0.5, 1))
  expect_links(read_text(c("0 .5 0", ".5 0 1", "0 1 0")), numbered)
  links <- list(c("A", "B"), c("B", "C"), c(0.5, 1))
  expect_links(read_text(c("A B C", "0 .5 0", ".5 0 1", "0 1 0")), links)
  expect_links(read_text(c("A B C", "A 0 .5 0", "B .5 0 1", "C 0 1 0")), links)
  expect_error(read_text(c("A B C", "A 0 .5 0", "B .5 0 1")), "square")
  graph <- read_text(c("1 2 3 0.5", "2 3 4 1"), from = 1, to = 2, score = 4)
  expect_links(graph, numbered)
})

test_that("two stray quotes do not swallow the rows between them", {
  rows <- paste0(link_lines("\t"), "\t", c("\"a", "b", "c", "d\"", "e", "f"))
  expect_links(read_text(rows))
})

test_that("a truncated file is reported", {
  bytes <- file_bytes(format_fixture("string_links.txt"))
  without <- function(count) read_quietly(file_of(utils::head(bytes, -count)))
  expect_error(without(2), "truncated: line 13 ")
  expect_error(without(9), "Line 13 .*truncated")
  expect_warning(without(32), "1 pair in one only")
  expect_equal(igraph::ecount(without(1)), 6)

  bytes <- file_bytes(file_of(link_lines(" ", long_links())))
  expect_error(without(2), "truncated: line 1500 ")
  run <- evaluate_promise(read_uncertain_graph(file_of("A B 0.5", end = "")))
  expect_match(run$messages, "no line break", all = FALSE)
})

test_that("doubtful numbers and names are pointed out", {
  header <- "protein1\tprotein2\tcombined_score"
  expect_error(read_text(c(header, "A\tB\t1,000", "A\tC\t900")), "ambiguous")
  expect_warning(read_text(c("A,B,0.5", "2-Sep,B,0.5")), "\"2-Sep\" on line 2")
  run <- evaluate_promise(read_uncertain_graph(file_of("Dl,dl,0.5")))
  expect_match(run$messages, "\"Dl\" and \"dl\" apart", all = FALSE)
})

test_that("a long file's numbers may turn fractional or large far down", {
  links <- cbind(long_links(30000), count = 1, size = 2, runs = 3L)
  links$count[20001] <- 1.5
  links$size[20003] <- 5000000001
  lines <- c("from,to,weight,count,size,runs", link_lines(",", links))
  expect_identical(
    igraph::edge_attr(read_text(lines))[-1], as.list(links[4:6])
  )
  expect_identical(igraph::E(read_text(lines[1:3]))$runs, c(3L, 3L))
})

test_that("a matrix whose row and column names differ is refused as one", {
  lines <- readLines(format_fixture("matrix.csv"))
  expect_error(
    read_text(sub("^abcB", "abcX", lines)), "one side has `abcX`, `abcB`"
  )
})

test_that("a note in the margin is named, and is no damage", {
  lines <- paste0(c("from,to,score", link_lines(",")), ",,")
  lines[3] <- paste0(lines[3], "check this")
  lines[4] <- sub(",$", "mine,", lines[4])
  paths <- file_of(c(lines, ",,,,17"))
  if (requireNamespace("openxlsx", quietly = TRUE)) {
    cells <- utils::read.csv(paths, header = FALSE, na.strings = "")
    paths[2] <- tempfile(fileext = ".xlsx")
    openxlsx::write.xlsx(cells, paths[2], colNames = FALSE)
  }
  for (path in paths) {
    run <- evaluate_promise(read_uncertain_graph(path))
    expect_match(run$messages, "3 notes .*line 3: \"check this", all = FALSE)
    expect_links(run$result)
  }
  expect_error(read_text(c("from,to,score,", "A,B,1,", "A,C,0,5")), "Line 3")
})
