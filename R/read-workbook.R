# A sheet goes through the same steps as a text file, one line for each row.
sheet_text <- function(path, kind, label, scratch, how) {
  has_readxl <- requireNamespace("readxl", quietly = TRUE)
  fail_if(!has_readxl, "To read a workbook, install the readxl package.")
  check_limit(sum(zip_members(path)$Length), "recoded", label)
  # readxl goes by a file's extension first.
  copy <- tempfile(tmpdir = scratch, fileext = paste0(".", kind))
  if (!file.copy(path, copy, copy.mode = FALSE)) reject_full_disk()
  excel <- function(expression) {
    tryCatch(expression, error = function(error) {
      fail(
        label, " is not a workbook that can be read; it may be damaged or ",
        "have a password. Save it again. ", conditionMessage(error)
      )
    })
  }
  cells <- function(name, rows = NA) {
    excel(readxl::read_excel(
      copy, name, readxl::cell_limits(c(1, 1), c(rows, NA)),
      col_names = FALSE, col_types = "list", progress = FALSE,
      .name_repair = "minimal"
    ))
  }
  sheets <- excel(readxl::excel_sheets(copy))
  sheet <- choose_sheet(sheets, how$sheet, label, function(name) {
    columns <- cells(name, 100)
    scores <- vapply(columns, function(x) is_numeric_column(cell_text(x)), NA)
    length(scores) >= 2 + isTRUE(how$pairs) && any(scores)
  })
  columns <- lapply(cells(sheet), cell_text)
  used <- vapply(columns, function(x) any(nzchar(x)), NA)
  columns <- unname(columns[cumsum(used) > 0])
  path <- tempfile(tmpdir = scratch)
  writeLines(do.call(paste, c(columns, sep = "\t")), path, useBytes = TRUE)
  if (length(sheets) > 1) label <- paste("sheet", describe(sheet), "of", label)
  c(utf8_file(path, label, scratch, "UTF-8"), is_sheet = TRUE)
}

choose_sheet <- function(sheets, wanted, label, holds_table) {
  if (is.null(wanted)) {
    tables <- if (length(sheets) > 1) Filter(holds_table, sheets)
    fail_if(length(tables) > 1,
      "Several sheets of ", label, " hold a table. Set `sheet` to one of ",
      backticked(tables), "."
    )
    return(c(tables, sheets)[1])
  }
  options <- if (is.numeric(wanted)) seq_along(sheets) else sheets
  fail_if(length(wanted) != 1 || !wanted %in% options,
    "`sheet` must be the name or number of a sheet, not ", describe(wanted),
    ". The sheets of ", label, " are ", backticked(sheets), "."
  )
  sheets[match(wanted, options)]
}

# Cells come with their types, so that a date does not pass for a number.
cell_text <- function(cells) {
  text <- character(length(cells))
  types <- vapply(cells, function(cell) class(cell)[1], "")
  for (rows in split(seq_along(cells), types)) {
    text[rows] <- id_text(do.call(c, cells[rows]))
  }
  text <- gsub("[\t\r\n]+", " ", replace(text, is.na(text), ""))
  sub("^(.*\".*)$", "\"\\1\"", gsub("\"", "\"\"", text, fixed = TRUE))
}
