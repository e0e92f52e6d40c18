test_that("encodings and line ends do not change the graph", {
  links <- fixture_links
  links$from[1] <- "caf\u00e9"
  lines <- c("from\tto\tscore", link_lines("\t", links))
  marked <- function(lines) replace(lines, 1, paste0("\ufeff", lines[1]))
  for (end in c("\n", "\r\n", "\r")) {
    for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "latin1")) {
      expect_links(read_quietly(file_of(lines, end, encoding)), links, encoding)
    }
    for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      for (text in list(marked(lines), marked(lines[-1]))) {
        expect_links(read_quietly(file_of(text, end, encoding)), links)
      }
    }
  }
})

test_that("a long file may start with a mark and end lines in any way", {
  lines <- link_lines(",", long_links())
  lines[1] <- paste0("\ufeff", lines[1])
  for (end in c("\r\n", "\r", "\r\r\n")) {
    expect_links(read_quietly(file_of(lines, end)), long_links())
  }
})

test_that("a guessed encoding is reported, and a mixed one refused", {
  path <- file_of(c("A,B,0.5", "\u0416,B,0.5"), encoding = "CP1251")
  run <- evaluate_promise(read_uncertain_graph(path))
  expect_match(run$messages, "Line 2 .*Windows-1252", all = FALSE)
  graph <- read_quietly(path, encoding = "CP1251")
  expect_equal(igraph::V(graph)$name[2], "\u0416")
  expect_error(read_quietly(path, encoding = "nonesuch"), "iconvlist")
  mixed <- c(file_bytes(file_of("\u00e9,B,0.5")), file_bytes(path))
  expect_error(read_quietly(file_of(mixed)), "Line 3 .*not UTF-8")
  wide <- file_bytes(file_of(link_lines(","), encoding = "UTF-16LE"))
  expect_error(read_quietly(file_of(utils::head(wide, -3))), "Line 6 .*trunc")
})

test_that("an accent is the same whether or not it is stored apart", {
  graph <- read_text(c("\u00e9,B,0.5", "e\u0301,C,0.5"))
  expect_equal(igraph::vcount(graph), 3)
})

test_that("compression is told by content, and any cut is an error", {
  bytes <- file_bytes(format_fixture("edges.txt"))
  for (kind in c(gzfile, bzfile, xzfile)) {
    packed <- compressed_bytes(bytes, kind)
    expect_links(read_quietly(file_of(packed)))
    expect_links(read_quietly(file_of(compressed_bytes(packed, gzfile))))
    parts <- lapply(list(bytes[1:20], bytes[-(1:20)]), compressed_bytes, kind)
    expect_links(read_quietly(file_of(unlist(parts))))
    for (size in 6:(length(packed) - 1)) {
      expect_error(read_quietly(file_of(packed[1:size])), "truncated")
    }
  }
  misnamed <- tempfile(fileext = ".gz")
  writeLines(link_lines(" ", long_links()), misnamed)
  expect_links(read_quietly(misnamed), long_links())
})

test_that("copy_bytes() holds back the end wherever the blocks fall", {
  for (size in 0:25) {
    bytes <- as.raw(seq_len(size))
    source <- rawConnection(bytes)
    path <- tempfile()
    held <- copy_bytes(source, file(path, "wb"), hold_back = 3, block = 8)
    close(source)
    expect_identical(c(file_bytes(path), held), bytes)
    expect_length(held, min(3, size))
  }
})

test_that("a zip archive must hold one whole file", {
  expect_links(read_quietly(format_fixture("edges.zip")))
  bytes <- file_bytes(format_fixture("edges.zip"))
  expect_error(read_quietly(file_of(utils::head(bytes, -30))), "truncated")
  # These bytes are inside the compressed text.
  for (at in 50:90) {
    flipped <- replace(bytes, at, xor(bytes[at], as.raw(4)))
    expect_error(read_quietly(file_of(flipped)), "damaged")
  }
  path <- format_fixture("two_files.zip")
  expect_error(read_quietly(path), "a.txt.*b.txt.*unz\\(path, \"a.txt\"\\)")
  expect_gt(igraph::ecount(read_quietly(unz(path, "a.txt"))), 0)
  names <- c("README.txt", "all_negative.txt", "all.txt")
  expect_message(member <- data_member(names, "it"), "Taking `all.txt`")
  expect_identical(member, 3L)
})

test_that("a sound zip is read, or refused for what it is", {
  bytes <- file_bytes(format_fixture("edges.zip"))
  name <- utils::unzip(format_fixture("edges.zip"), list = TRUE)$Name[1]
  starts <- vapply(c("PK\003\004", "PK\001\002"), grepRaw, 0, x = bytes)
  # The flags follow byte 6 of a file's own header, and 8 of the listing.
  changed <- function(offset, value) {
    file_of(replace(bytes, starts + c(6, 8) + offset, as.raw(value)))
  }
  expect_error(read_quietly(changed(2, 9)), "Deflate64")
  scrambled <- file_bytes(changed(0, 1))
  scrambled[60] <- !scrambled[60]
  expect_error(read_quietly(file_of(scrambled)), "password")
  skip_on_os("windows")
  bytes[grepRaw(name, bytes, fixed = TRUE, all = TRUE) + 2] <- charToRaw(":")
  expect_links(read_quietly(file_of(bytes)))
})

test_that("a URL is read, and a failed download says why", {
  skip_on_cran()
  skip_if_not_installed("httpuv")
  skip_if_not_installed("withr")
  withr::local_envvar(no_proxy = "127.0.0.1")
  folder <- withr::local_tempdir()
  bytes <- file_bytes(format_fixture("string_export.tsv"))
  writeBin(compressed_bytes(bytes, gzfile), file.path(folder, "links.gz"))
  file.copy(format_fixture("string_info.tsv"), folder)
  server <- httpuv::startServer(
    "127.0.0.1", httpuv::randomPort(), list(staticPaths = list("/" = folder))
  )
  on.exit(server$stop(), add = TRUE)
  address <- function(x) sprintf("http://127.0.0.1:%d/%s", server$getPort(), x)
  connections <- getAllConnections()

  graph <- read_quietly(
    address("links.gz?id=1"),
    info = address("string_info.tsv")
  )
  expect_links(graph)
  expect_equal(igraph::vcount(graph), 6)
  expect_error(read_quietly(address("absent.txt")), "absent.txt.*404")
  expect_identical(uncertain_sbm_batch(address("links.gz"), k = 1)$edges, 6L)
  expect_identical(getAllConnections(), connections)
})

test_that("workbooks are read, with their names as text", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  workbook <- function(sheets, ...) {
    path <- tempfile(fileext = ".xlsx")
    openxlsx::write.xlsx(sheets, path, ...)
    file_of(file_bytes(path))
  }
  notes <- data.frame(Notes = "About this table")
  path <- workbook(list(notes, fixture_links), startRow = 3, startCol = 2)
  expect_links(read_quietly(path))

  ids <- data.frame(from = c(1e5, 2), to = c("007", "NA"), prob = c(1 / 3, 1))
  path <- workbook(list(one = fixture_links, two = ids))
  expect_error(read_quietly(path), "`sheet` to one of `one`, `two`")
  expect_error(read_quietly(path, sheet = 3), "`one`, `two`")
  expect_links(
    read_quietly(path, sheet = "two"), list(c("100000", "2"), ids$to, ids$prob)
  )
  dated <- data.frame(from = as.Date("2020-09-02"), to = "B", prob = 0.5)
  expect_warning(read_quietly(workbook(dated)), "2020-09-02")
})

test_that("connections are read, and no working copy is left behind", {
  bytes <- file_bytes(format_fixture("edges.txt"))
  path <- file_of(compressed_bytes(bytes, gzfile))
  before <- list.files(tempdir())
  expect_links(read_quietly(path))
  expect_links(read_quietly(gzfile(path)))
  text <- textConnection(link_lines(","))
  expect_links(read_quietly(text))
  close(text)
  expect_equal(list.files(tempdir()), before)
})

test_that("what is not a network file gets an error that says so", {
  expect_error(read_quietly(tempfile()), "does not exist")
  expect_error(read_quietly(tempdir()), "folder")
  expect_error(read_quietly(fixture_links), "as_uncertain_graph")
  expect_error(read_quietly(file_of(raw())), "empty")
  expect_error(read_text("<!DOCTYPE html><html></html>"), "web page")
  expect_error(read_text(c("A B", "B C")), "no column of scores")
  expect_error(read_quietly(file_of(as.raw(9:0))), "not a text file")
  expect_error(read_quietly(format_fixture("string_info.tsv")), "`info`")
  expect_error(read_text("A B 1", sheet = 1), "workbooks")
})
