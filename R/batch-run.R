#' Fit many networks
#'
#' Runs [uncertain_sbm()] on each input, one future each, on the current
#' [future::plan()]: local cores, several hosts, or a job queue such as Slurm
#' through 'future.batchtools'. An input that fails is one row with its error.
#' Progress goes through 'progressr'.
#'
#' With `out_dir`, each fit is saved as soon as it is done, and the same call
#' later goes on where the last one stopped. With no `inputs`, it lists what
#' that folder holds. `vignette("protein-interactions")` has an example.
#'
#' @section Where the fits run:
#' Without a plan they run in this process, and 'future' need not be installed.
#' A *worker* is one of the R processes that a plan starts:
#' * `future::plan("multisession", workers = 8)` uses local cores.
#' * `future::plan("cluster", workers = c("node1", "node2"))` uses other hosts.
#' * `future::plan(future.batchtools::batchtools_slurm)`, with your site's
#'   template and resources, makes each input one job in Slurm's queue.
#'
#' Every worker needs uncertainsbm, and must find the input files at the same
#' absolute paths. Graphs are sent to it. A worker that can see `out_dir` saves
#' its own fit, which then survives the end of your R session; any other sends
#' the fit back to be saved. The package is tested on the plans that run on one
#' computer, and not on Slurm or a remote host.
#'
#' On one kind of computer, the results depend on neither the plan nor the
#' threads, and `set.seed(batch$seed[i]); uncertain_sbm(inputs[[i]])` repeats
#' any one of them. Another processor or compiler rounds differently, so hosts
#' that differ may give slightly different fits from the same seed.
#'
#' @section Resuming:
#' Run the same call again, and only one batch at a time in a folder. A stored
#' fit is reused if all of these are unchanged:
#' * the input's label: its name in `inputs`, else the file's name, else
#'   `network_` and its position;
#' * the content of the file, or the graph's edges and attributes;
#' * the seed, the content of an `info` file, and the settings that differ from
#'   their defaults, apart from `threads`;
#' * the stored fit's own checksum.
#'
#' Anything else is fitted again, and replaces the stored fit of that label.
#' Neither a file's date nor an update of the package causes a refit. A process
#' that is killed may leave a `.partial` file, which the next batch removes.
#'
#' @section Failures:
#' A mistake in the settings is an error before anything runs. An input that
#' cannot be read, fitted or saved becomes a row with the status `"failed"`, and
#' the next run tries it again. Failures, and fits that did not converge, give a
#' warning at the end. If R is interrupted, what is in `out_dir` stays, and no
#' result is half written.
#'
#' If a worker dies, its input is tried once more, and the others go on.
#' 'future' replaces a dead worker only from version 1.40, and never in a
#' cluster from `parallel::makeCluster()`. Where it does not, the batch lets the
#' running fits end and restarts the plan, which also ends any other futures
#' that you have on it. A cluster that you made yourself cannot be restarted, so
#' the plan is left with its live nodes.
#'
#' @param inputs File paths, or a list of paths and anything else that
#'   [uncertain_sbm()] takes. Names, if given, label the results; otherwise file
#'   names do.
#' @param ... Named arguments for [uncertain_sbm()], such as `k`. `from`, `to`,
#'   `score`, `info` and the other arguments of [read_uncertain_graph()] go to
#'   that function.
#' @param out_dir A folder for the results, created if need be.
#' @param seed Each input is fitted as if after `set.seed(seed)`, so that its
#'   result depends on neither the plan nor the other inputs. `NULL` takes the
#'   seed of the last run in `out_dir`, or else draws one from R's generator.
#' @param threads Threads for each fit. `NULL` means one under a parallel plan,
#'   and the default of [uncertain_sbm()] under a sequential one.
#'
#' @return A data frame with one row for each input:
#' * `input`: its label.
#' * `status`: `"fitted"`, `"stored"` (found in `out_dir`) or `"failed"`.
#' * `vertices`, `edges`, `k`, `loglik`, `converged`: from the fit.
#' * `error`, and `notes` with any warnings and messages; otherwise `NA`.
#' * `seed`, `threads`, `seconds`: how it ran.
#' * `file`: with `out_dir`, the path of the fit, for [readRDS()].
#' * `fit`: without `out_dir`, a list of the fits, `NULL` where one failed.
#'
#' @examples
#' omega <- matrix(c(0.3, 0.02, 0.02, 0.3), 2)
#' networks <- list(
#'   small = sample_uncertain_sbm(c(30, 30), omega, a1 = 2, b1 = 1),
#'   large = sample_uncertain_sbm(c(60, 60), omega, a1 = 2, b1 = 1)
#' )
#' # To use several cores, first call future::plan("multisession").
#' batch <- uncertain_sbm_batch(networks, k = 2)
#' batch
#' batch$fit$small
#'
#' folder <- tempfile()
#' uncertain_sbm_batch(networks["small"], k = 2, out_dir = folder)
#' uncertain_sbm_batch(networks, k = 2, out_dir = folder)
#' stored <- uncertain_sbm_batch(out_dir = folder)
#' readRDS(stored$file[1])
#' unlink(folder, recursive = TRUE)
#' @export
uncertain_sbm_batch <- function(inputs, ..., out_dir = NULL, seed = NULL,
                                threads = NULL) {
  if (missing(inputs)) {
    if (is.null(out_dir) || ...length() > 0) {
      fail("Give `inputs` to fit, or `out_dir` alone to list stored results.")
    }
    return(batch_table(stored_rows(open_folder(out_dir))))
  }
  inputs <- labelled_inputs(inputs)
  settings <- batch_settings(list(...))
  if (!is.null(seed)) seed <- check_whole(seed, "seed", -.Machine$integer.max)
  if (!is.null(threads)) threads <- check_threads(threads)
  if (is.null(threads) && plan_is_parallel()) threads <- 1L
  folder <- if (!is.null(out_dir)) prepare_folder(out_dir, seed)
  if (is.null(seed)) seed <- if (is.null(folder)) draw_seed() else folder$seed

  job <- list(
    settings = settings, seed = seed, threads = threads, folder = folder
  )
  partial <- partial_files(folder)
  table <- batch_table(batch_rows(inputs, job))
  remove_partial_files(partial)
  warn_of_trouble(table)
  table
}

draw_seed <- function() {
  sample.int(.Machine$integer.max, 1)
}

batch_rows <- function(inputs, job) {
  advance <- function(...) NULL
  if (length(inputs) > 0 && requireNamespace("progressr", quietly = TRUE)) {
    advance <- progressr::progressor(length(inputs))
  }
  rows <- vector("list", length(inputs))
  tasks <- list()
  settings <- if (!is.null(job$folder)) settings_hash(job$settings)
  for (i in seq_along(inputs)) {
    task <- c(job, list(index = i, label = names(inputs)[i]))
    task["input"] <- inputs[i]
    if (!is.null(job$folder)) {
      task$key <- list(
        content = content_hash(task$input, isTRUE(job$settings[["directed"]])),
        settings = settings, seed = job$seed
      )
      rows[i] <- list(reuse_stored(task))
    }
    if (is.null(rows[[i]])) {
      tasks[[length(tasks) + 1]] <- task
    } else {
      advance(task$label)
    }
  }
  run_tasks(tasks, function(task, row) {
    # A worker that cannot see the folder sends its fit back instead.
    if (!is.null(task$folder) && is.na(row$file)) row <- store_row(task, row)
    rows[[task$index]] <<- row
    advance(task$label)
  })
  rows
}

# What a worker does for one input. It returns a row, whatever goes wrong.
fit_task <- function(task) {
  started <- proc.time()[["elapsed"]]
  if (is.null(task$threads)) {
    task$threads <- eval(formals(uncertain_sbm)$threads)
  }
  notes <- character()
  note <- function(condition) {
    notes <<- c(notes, trimws(conditionMessage(condition)))
    tryInvokeRestart("muffleWarning")
    tryInvokeRestart("muffleMessage")
  }
  row <- tryCatch(
    withCallingHandlers(
      fitted_row(task, with_standard_seed(task$seed, fit_input(task))),
      warning = note, message = note
    ),
    error = function(error) batch_row(task, error = conditionMessage(error))
  )
  if (length(notes) > 0) row$notes <- paste(notes, collapse = "\n")
  row$seconds <- proc.time()[["elapsed"]] - started
  if (folder_is_visible(task$folder)) store_row(task, row) else row
}

fit_input <- function(task) {
  # The reader merges repeats on this many threads.
  saved <- options(uncertainsbm.threads = task$threads)
  on.exit(options(saved))
  shared <- names(task$settings) %in% c("duplicates", "directed", "bipartite")
  reading <- names(task$settings) %in% reader_settings & !shared
  input <- task$input
  if (any(reading)) {
    kind <- value_kind(task$settings[["noise"]], task$settings[["trials"]])
    convert <- function(..., duplicates = NULL) {
      measured_graph(input, kind, duplicates, ...)
    }
    input <- do.call(convert, task$settings[reading | shared])
  }
  fit <- function(...) {
    uncertain_sbm(input, ..., threads = task$threads, progress = FALSE)
  }
  do.call(fit, task$settings[!reading])
}

# Workers may use another kind of generator than the session.
with_standard_seed <- function(seed, code) {
  with_seed(seed, {
    set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
    code
  })
}

fitted_row <- function(task, fit) {
  record <- fit_record(fit, whole = FALSE)
  batch_row(
    task,
    status = "fitted", vertices = record$vertex_count,
    edges = record$edge_count, k = record$k, loglik = record$loglik,
    converged = record$diagnostics$converged, fit = fit
  )
}
