# The folder of a batch; DEVELOPERS.md has the format. Users keep these
# folders, so fields are only ever added.
batch_format_version <- 1L
manifest_name <- "batch.dcf"

check_out_dir <- function(out_dir) {
  if (!is_string(out_dir) || !nzchar(out_dir)) {
    fail("`out_dir` must be the path of a folder, not ", describe(out_dir), ".")
  }
}

# A folder is list(path, seed, run).
open_folder <- function(out_dir) {
  check_out_dir(out_dir)
  manifest <- file.path(out_dir, manifest_name)
  if (!file.exists(manifest)) {
    fail(
      describe(out_dir), " holds no batch: it has no ", manifest_name,
      ". Give the `out_dir` of an earlier call."
    )
  }
  fields <- c("Format-Version", "Seed", "Run")
  values <- tryCatch(read.dcf(manifest, fields)[1, ], error = function(e) NA)
  numbers <- suppressWarnings(as.integer(values[1:2]))
  if (isTRUE(numbers[1] > batch_format_version)) {
    fail(
      "The batch in ", describe(out_dir), " has format version ", numbers[1],
      ", but this release of uncertainsbm reads up to ", batch_format_version,
      ". Update the package."
    )
  }
  if (anyNA(numbers)) {
    fail(
      describe(manifest), " is damaged. Delete it and run the batch again, ",
      "with its earlier `seed` to keep the stored fits."
    )
  }
  list(path = normalizePath(out_dir, "/"), seed = numbers[2], run = values[[3]])
}

prepare_folder <- function(out_dir, seed) {
  check_out_dir(out_dir)
  manifest <- file.path(out_dir, manifest_name)
  if (file.exists(manifest)) seed <- c(seed, open_folder(out_dir)$seed)[1]
  if (is.null(seed)) seed <- draw_seed()
  lines <- c(
    paste("Format-Version:", batch_format_version),
    paste("Seed:", seed),
    paste("Run:", basename(tempfile("")))
  )
  tryCatch(
    write_atomically(manifest, function(path) writeLines(lines, path)),
    error = function(error) {
      fail(
        "Cannot write to `out_dir`, ", describe(out_dir), ": ",
        conditionMessage(error), ". Choose another folder."
      )
    }
  )
  open_folder(out_dir)
}

# `run` tells this very folder from one at the same path on another host.
folder_is_visible <- function(folder) {
  !is.null(folder) &&
    identical(tryCatch(open_folder(folder$path), error = identity), folder)
}

# What a run that was killed left half written, with the time of each file.
partial_files <- function(folder) {
  parts <- file.path(folder$path, c(".", "fits", "records", "failures"))
  paths <- list.files(parts, "[.](rds|dcf)[.].*partial$", full.names = TRUE)
  stats::setNames(file.mtime(paths), paths)
}

# A file that has changed since belongs to a run that is still going.
remove_partial_files <- function(partial) {
  paths <- as.character(names(partial))
  unlink(paths[which(file.mtime(paths) == partial)], expand = FALSE)
}

save_atomically <- function(object, path) {
  write_atomically(path, function(partial) saveRDS(object, partial))
}

# The hash keeps labels apart that differ only in case or punctuation.
result_paths <- function(folder, label) {
  readable <- gsub("[^A-Za-z0-9_-]+", "_", label, useBytes = TRUE)
  hash <- bytes_hash(charToRaw(label))
  name <- paste0(substr(readable, 1, 60), "-", substr(hash, 1, 10), ".rds")
  named_paths(folder, name)
}

named_paths <- function(folder, name) {
  parts <- c(fit = "fits", record = "records", failure = "failures")
  lapply(parts, function(part) file.path(folder$path, part, name))
}

# Saves the fit, then the record that vouches for it. A failure is kept apart,
# so that a file that is missing for a while does not cost its earlier fit.
store_row <- function(task, row) {
  paths <- result_paths(task$folder, task$label)
  fit <- row[["fit"]]
  row$fit <- NULL
  if (is.null(fit)) {
    try(save_atomically(list(row = row), paths$failure), silent = TRUE)
    return(row)
  }
  tryCatch(
    {
      save_atomically(fit, paths$fit)
      record <- list(
        row = row, key = task$key,
        fit_hash = file_hash(paths$fit), fit_size = file.size(paths$fit)
      )
      save_atomically(record, paths$record)
      unlink(paths$failure)
      row$file <- paths$fit
      row
    },
    error = function(error) {
      store_row(task, batch_row(task, error = paste(
        "The fit could not be saved in `out_dir`:", conditionMessage(error)
      )))
    }
  )
}

# NULL for a file that is missing or damaged.
read_record <- function(path) {
  record <- tryCatch(suppressWarnings(readRDS(path)), error = function(e) NULL)
  if (is.list(record) && is.list(record[["row"]])) record
}

stored_row <- function(record, paths) {
  utils::modifyList(record$row, list(status = "stored", file = paths$fit))
}

# The row of a stored fit that is intact and up to date, or NULL.
reuse_stored <- function(task) {
  paths <- result_paths(task$folder, task$label)
  record <- read_record(paths$record)
  if (!anyNA(task$key) && identical(record$key, task$key) &&
    identical(record$fit_hash, file_hash(paths$fit))) {
    unlink(paths$failure)
    stored_row(record, paths)
  }
}

# The latest outcome of every input that the folder has seen, by label.
stored_rows <- function(folder) {
  listed <- file.path(folder$path, c("records", "failures"))
  rows <- lapply(unique(list.files(listed, "[.]rds$")), function(name) {
    paths <- named_paths(folder, name)
    failure <- read_record(paths$failure)
    record <- read_record(paths$record)
    if (!is.null(failure)) {
      failure$row
    } else if (identical(record$fit_size, file.size(paths$fit))) {
      stored_row(record, paths)
    } else {
      batch_row(
        list(label = c(record$row$input, name)[1], seed = folder$seed),
        error = "The stored result is missing or damaged. Run the batch again."
      )
    }
  })
  rows[order(vapply(rows, `[[`, "", "input"), method = "radix")]
}
