has_future <- function() {
  requireNamespace("future", quietly = TRUE)
}

plan_is_parallel <- function() {
  has_future() && !inherits(future::plan(), "sequential")
}

# Calls deliver(task, row) once for each task, as each one ends.
#
# The plan decides where tasks run. This only keeps a dead worker from taking
# the batch with it: a task that is lost gets a second round.
run_tasks <- function(tasks, deliver) {
  if (!plan_is_parallel()) {
    for (task in tasks) deliver(task, fit_task(task))
    return(invisible())
  }
  saved <- options(future.globals.maxSize = Inf)
  on.exit(options(saved))
  while (length(tasks) > 0) {
    round <- run_round(tasks, deliver)
    if (length(round$lost) > 0) replace_dead_workers()
    again <- list()
    for (task in round$lost) {
      if (task$tries < 2) {
        again <- c(again, list(task))
      } else {
        deliver(task, batch_row(task, error = paste(
          "The worker failed twice on this input. It may have run out of",
          "memory or time, or lack this package.", task$cause
        )))
      }
    }
    tasks <- c(round$waiting, again)
  }
}

# Keeps no more futures than there are workers, since a further one would block
# while results wait. A loss ends the round early if the plan must be restarted.
run_round <- function(tasks, deliver) {
  running <- list()
  lost <- list()
  launched <- 0
  last <- length(tasks)
  slots <- future::nbrOfWorkers()
  while (launched < last || length(running) > 0) {
    if (launched < last && length(running) < slots) {
      launched <- launched + 1
      job <- launch(tasks[[launched]], alone = length(running) == 0)
      running <- c(running, list(job))
    } else {
      swept <- collect_ended(running, deliver)
      running <- swept$running
      lost <- c(lost, swept$lost)
      if (length(lost) > 0 && !future_replaces_workers()) last <- launched
    }
  }
  list(lost = lost, waiting = tasks[seq_along(tasks) > launched])
}

collect_ended <- function(running, deliver) {
  outcomes <- lapply(running, function(job) outcome_of(job$future))
  ended <- !vapply(outcomes, is.null, NA)
  if (!any(ended)) Sys.sleep(0.02)
  lost <- list()
  for (i in which(ended)) {
    task <- running[[i]]$task
    if (inherits(outcomes[[i]], "condition")) {
      task$cause <- conditionMessage(outcomes[[i]])
      lost <- c(lost, list(task))
    } else {
      deliver(task, outcomes[[i]])
    }
  }
  list(running = running[!ended], lost = lost)
}

launch <- function(task, alone) {
  future <- tryCatch(
    future::future(
      quote(fit_task(task)),
      substitute = FALSE, envir = baseenv(), packages = "uncertainsbm",
      globals = list(fit_task = fit_task, task = task), seed = NULL
    ),
    error = identity
  )
  # A launch may fail only because another task's worker has died.
  task$tries <- sum(task$tries, alone || !inherits(future, "error"))
  list(task = task, future = future)
}

# A row, the condition that lost it, or NULL while it runs.
outcome_of <- function(future) {
  if (inherits(future, "condition")) {
    return(future)
  }
  tryCatch(
    if (future::resolved(future)) future::value(future),
    error = identity, FutureInterruptError = identity
  )
}

# Since 1.40, future starts a node afresh if 'parallelly' made it.
future_replaces_workers <- function() {
  plan <- future::plan()
  !inherits(plan, "cluster") ||
    (utils::packageVersion("future") >= "1.40.0" &&
      all(vapply(users_nodes(plan), inherits, NA, "RichSOCKnode")))
}

users_nodes <- function(plan) {
  workers <- formals(plan)$workers
  if (inherits(workers, "cluster")) workers
}

replace_dead_workers <- function() {
  if (!future_replaces_workers()) {
    plans <- future::plan("list")
    plans[[1]] <- without_dead_nodes(plans[[1]])
    future::plan(future::sequential)
    # If this fails, so do the tasks that follow, each with the reason.
    try(future::plan(plans), silent = TRUE)
  }
}

# A cluster that the user made cannot be restarted, but its live nodes go on.
without_dead_nodes <- function(plan) {
  nodes <- users_nodes(plan)
  alive <- vapply(seq_along(nodes), function(i) {
    answer <- try(parallel::clusterCall(nodes[i], Sys.getpid), silent = TRUE)
    !inherits(answer, "try-error")
  }, NA)
  if (any(alive)) future::tweak("cluster", workers = nodes[alive]) else plan
}
