# The columns of a batch's table, as they stand for an input that failed.
batch_columns <- list(
  input = NA_character_, status = "failed", vertices = NA_integer_,
  edges = NA_integer_, k = NA_integer_, loglik = NA_real_, converged = NA,
  error = NA_character_, notes = NA_character_, seed = NA_integer_,
  threads = NA_integer_, seconds = NA_real_, file = NA_character_
)

batch_row <- function(task, ...) {
  row <- batch_columns
  known <- list(input = task$label, seed = task$seed, ...)
  known$threads <- if (!is.null(task$threads)) as.integer(task$threads)
  row[names(known)] <- known
  row
}

batch_table <- function(rows) {
  table <- list2DF(Map(function(name, absent) {
    vapply(rows, function(row) c(row[[name]], absent)[1], absent)
  }, names(batch_columns), batch_columns))
  table$fit <- lapply(rows, `[[`, "fit")
  table <- unclass(table)
  names(table$fit) <- table$input
  structure(table, class = c("uncertain_sbm_batch", "data.frame"))
}

warn_of_trouble <- function(table) {
  of_all <- function(which) {
    paste(length(which), "of", counted(nrow(table), "input"))
  }
  failed <- which(table$status == "failed")
  if (length(failed) > 0) {
    warning(
      of_all(failed), " failed; see the `error` column. ",
      table$input[failed[1]], ": ", table$error[failed[1]],
      call. = FALSE
    )
  }
  unsettled <- which(!table$converged)
  if (length(unsettled) > 0) {
    warning(
      "The fit did not converge for ", of_all(unsettled), ", such as ",
      table$input[unsettled[1]], "; see the `converged` column.",
      call. = FALSE
    )
  }
}

#' @method print uncertain_sbm_batch
#' @export
print.uncertain_sbm_batch <- function(x, ...) {
  table <- as.data.frame(x)
  if (!all(names(batch_columns) %in% names(table))) {
    print(table[names(table) != "fit"], ...)
    return(invisible(x))
  }
  failed <- table$status %in% "failed"
  cat("A batch of ", counted(nrow(table), "network"), "\n", sep = "")
  hidden <- c("error", "notes", "seed", "threads", "seconds", "file", "fit")
  if (nrow(table) > 0) print(table[!names(table) %in% hidden], ...)
  errors <- sprintf("%s failed: %s", table$input, table$error)[failed]
  writeLines(strwrap(utils::head(errors, 5), exdent = 2))
  if (length(errors) > 5) cat("The other errors are in `$error`.\n")
  if (any(!is.na(table$notes))) cat("Messages and warnings are in `$notes`.\n")
  if (any(!is.na(table$file))) {
    cat("Open a fit with readRDS() on its path in `$file`.\n")
  } else if (!all(failed)) {
    cat("The fits are in `$fit`.\n")
  }
  invisible(x)
}
