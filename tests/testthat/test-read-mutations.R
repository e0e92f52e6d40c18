# One random accident of the kind that editors, transfers and people cause.
mutated <- function(bytes) {
  at <- sample(length(bytes), 1)
  span <- at:min(length(bytes), at + sample(40, 1))
  marks <- charToRaw("\t\n\r ,;|\"'#.-:()<>%0e")
  switch(sample(7, 1),
    bytes[seq_len(at)],
    bytes[-at],
    if (length(span) < length(bytes)) bytes[-span] else bytes,
    append(bytes, bytes[span], sample(length(bytes), 1)),
    append(bytes, sample(marks, 1), at),
    replace(bytes, at, sample(marks, 1)),
    replace(bytes, at, as.raw(sample(0:255, 1)))
  )
}

# The links of a file, or NULL if it is refused. Our own conditions carry no
# call, and R's do: those are passed on.
links_or_refusal <- function(bytes, name = "") {
  path <- file_of(bytes)
  on.exit(unlink(path))
  ours <- function(condition) is.null(conditionCall(condition))
  tryCatch(
    withCallingHandlers(
      igraph::as_data_frame(do.call(
        read_quietly, c(list(path), fixture_arguments[[name]])
      ))[c("from", "to", "weight")],
      warning = function(w) if (ours(w)) invokeRestart("muffleWarning")
    ),
    error = function(error) if (!ours(error)) stop(error)
  )
}

link_keys <- function(links) {
  paste(pmin(links$from, links$to), pmax(links$from, links$to), links$weight)
}

fixture_arguments <- list(
  biogrid.tab3.txt = list(score = "Score"), network.sif = list(na = 1)
)

network_fixtures <- function() {
  names <- list.files(format_fixture(""))
  names <- setdiff(names, c("string_info.tsv", "two_files.zip"))
  sapply(names, function(x) file_bytes(format_fixture(x)), simplify = FALSE)
}

mutation_seed <- as.integer(Sys.getenv("UNCERTAINSBM_MUTATION_SEED", "1"))
rounds <- seq_len(as.integer(Sys.getenv("UNCERTAINSBM_MUTATIONS", "12")))

test_that("a harmless change leaves each format's network as it was", {
  changes <- list(
    function(lines) file_of(lines, "\r\n"),
    function(lines) file_of(lines, "\r"),
    function(lines) file_of(c(lines, "", " ")),
    function(lines) file_of(lines, encoding = "UTF-16"),
    function(lines) file_of(replace(lines, 1, paste0("\ufeff", lines[1])))
  )
  for (name in setdiff(names(network_fixtures()), "edges.zip")) {
    expected <- links_or_refusal(file_bytes(format_fixture(name)), name)
    expect_identical(nrow(expected), 6L, info = name)
    for (change in changes) {
      bytes <- file_bytes(change(readLines(format_fixture(name))))
      expect_identical(links_or_refusal(bytes, name), expected, info = name)
    }
  }
})

test_that("a mutated file gives probabilities or a clear error", {
  skip_if_not_installed("withr")
  withr::local_seed(mutation_seed)
  originals <- network_fixtures()
  originals$gzip <- compressed_bytes(originals$edges.csv, gzfile)
  originals$xz <- compressed_bytes(originals$edges.csv, xzfile)
  originals$wide <- file_bytes(file_of(link_lines(";"), encoding = "UTF-16LE"))
  if (requireNamespace("openxlsx", quietly = TRUE)) {
    workbook <- withr::local_tempfile(fileext = ".xlsx")
    openxlsx::write.xlsx(fixture_links, workbook)
    originals$xlsx <- file_bytes(workbook)
  }
  was_read <- NULL
  for (name in names(originals)) {
    for (round in rounds) {
      links <- links_or_refusal(mutated(originals[[name]]), name)
      was_read <- c(was_read, !is.null(links))
      expect_true(all(links$weight >= 0 & links$weight <= 1), info = name)
      # These carry a checksum, so damage never changes their network.
      if (!is.null(links) && name %in% c("gzip", "xz", "edges.zip")) {
        expect_setequal(link_keys(links), link_keys(fixture_links))
      }
    }
  }
  expect_gt(mean(was_read), 0.2)
  expect_lt(mean(was_read), 0.8)
})

test_that("damage to one row is refused, or touches no other row", {
  skip_if_not_installed("withr")
  withr::local_seed(mutation_seed)
  links <- long_links(1010)
  was_read <- NULL
  for (separator in c(",", "\t", " ")) {
    lines <- link_lines(separator, rbind(names(links), links))
    for (row in sample(c(2:9, 1001:1009), length(rounds), replace = TRUE)) {
      damaged <- mutated(charToRaw(lines[row + 1]))
      found <- links_or_refusal(c(
        file_bytes(file_of(lines[1:row])), damaged,
        file_bytes(file_of(c("", lines[-(0:row + 1)])))
      ))
      was_read <- c(was_read, !is.null(found))
      if (!is.null(found)) {
        expect_length(setdiff(link_keys(links[-row, ]), link_keys(found)), 0)
        expect_lte(nrow(found), nrow(links) + 1)
      }
    }
  }
  expect_gt(mean(was_read), 0.1)
  expect_lt(mean(was_read), 0.9)
})

test_that("a file that is cut inside a line is never read in silence", {
  for (name in c("string_links.txt", "edges.csv", "saint.tsv")) {
    bytes <- file_bytes(format_fixture(name))
    cuts <- utils::tail(which(bytes != charToRaw("\n")), 30)
    said <- vapply(cuts, function(cut) {
      run <- tryCatch(
        evaluate_promise(read_uncertain_graph(file_of(bytes[seq_len(cut)]))),
        error = function(error) list(messages = conditionMessage(error))
      )
      paste(run$messages, collapse = "")
    }, "")
    expect_match(said, "truncated|on line [0-9]", info = name)
  }
})
