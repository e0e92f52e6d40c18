packed <- function(bytes, copies = 1) {
  file_of(rep(compressed_bytes(bytes, gzfile), copies))
}

test_that("an endless line is refused without being unpacked", {
  letters <- rep(charToRaw("a"), 1e6)
  expect_error(read_quietly(packed(letters, 3000)), "too long.*16,000,000")
  plain <- file_of(c(charToRaw("A B 1\n"), rep(letters, 17)))
  expect_error(read_quietly(plain), "line 2.*16,000,000")
})

test_that("the unpacked size has a limit, which an option moves", {
  skip_if_not_installed("withr")
  bytes <- file_bytes(format_fixture("edges.csv"))
  paths <- c(packed(bytes), file_of(bytes), format_fixture("edges.zip"))
  for (path in paths) {
    withr::local_options(uncertainsbm.max_bytes = 50)
    expect_error(read_quietly(path), "too large.*50 bytes.*max_bytes")
    withr::local_options(uncertainsbm.max_bytes = 5000)
    expect_links(read_quietly(path))
  }
})

test_that("too many columns, levels or vertices are refused", {
  expect_error(read_text(strrep("1,", 2e5)), "100,000 columns")
  starts <- c("<graphml>", "{\"a\":", "graph [")
  levels <- c("<graph><node id='a'>", "[", " a [")
  for (text in paste0(starts, strrep(levels, 1e4))) {
    expect_error(read_text(text), "256 levels")
  }
  expect_error(read_text("*Vertices 2000000000"), "10,000,000 vertices")
})
