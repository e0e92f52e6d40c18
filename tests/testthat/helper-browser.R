# Drives headless Chromium through chromedriver, on loopback, until the calling
# test ends. Gives a list of functions; `downloads` is where files are saved.
local_browser <- function(frame = parent.frame()) {
  # CI names the programs, so that the test cannot skip there.
  driver <- Sys.getenv("UNCERTAINSBM_CHROMEDRIVER")
  if (driver == "") {
    testthat::skip_on_cran()
    driver <- Sys.which("chromedriver")
    testthat::skip_if(driver == "", "chromedriver is not installed")
    for (package in c("curl", "DT", "processx", "visNetwork", "withr")) {
      testthat::skip_if_not_installed(package)
    }
  }
  folder <- withr::local_tempdir(.local_envir = frame)
  log <- file.path(folder, "driver.log")
  process <- processx::process$new(
    driver, "--port=0",
    stdout = log, stderr = "2>&1", env = c("current", TMPDIR = folder)
  )
  withr::defer(process$kill(), frame)
  port <- wait_for(function() {
    lines <- readLines(log, warn = FALSE)
    gsub("[^0-9]", "", grep("successfully.*[.]$", lines, value = TRUE))
  })
  root <- paste0("http://127.0.0.1:", port, "/session")
  session <- webdriver(root, list(capabilities = browser_settings(folder)))
  root <- paste0(root, "/", session$sessionId)
  withr::defer(webdriver(root, method = "DELETE"), frame)
  browser_actions(root, folder)
}

browser_settings <- function(downloads) {
  flags <- c(
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
    "--disable-background-networking", "--disable-component-update",
    "--disable-sync", "--disable-dev-shm-usage", "--window-size=1280,1000",
    # No name resolves, so the page is tested offline.
    "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
    if (Sys.info()[["effective_user"]] == "root") "--no-sandbox"
  )
  list(alwaysMatch = list(
    "goog:loggingPrefs" = list(browser = "ALL"),
    "goog:chromeOptions" = list(args = flags, prefs = list(
      download.default_directory = downloads,
      profile.default_content_setting_values.automatic_downloads = 1
    ))
  ))
}

webdriver <- function(url, body = NULL, method = NULL) {
  handle <- curl::new_handle(noproxy = "*", timeout = 180)
  if (!is.null(method)) curl::handle_setopt(handle, customrequest = method)
  if (!is.null(body)) {
    json <- jsonlite::toJSON(body, auto_unbox = TRUE)
    curl::handle_setopt(handle, postfields = json)
  }
  reply <- curl::curl_fetch_memory(url, handle)
  text <- rawToChar(reply$content)
  Encoding(text) <- "UTF-8"
  value <- jsonlite::parse_json(text, simplifyVector = TRUE)$value
  if (reply$status_code != 200) stop(value$message)
  value
}

browser_actions <- function(root, downloads) {
  send <- function(path, ...) webdriver(paste0(root, path), list(...))
  run <- function(script, ...) {
    send("/execute/sync", script = script, args = list(...))
  }
  on <- function(css, action, text = "") {
    element <- send("/element", using = "css selector", value = css)[[1]]
    send(paste0("/element/", element, "/", action), text = text)
  }
  list(
    run = run,
    open = function(file, view = "") {
      # Otherwise a change of view alone would not load the page anew.
      send("/url", url = "about:blank")
      send("/url", url = paste0("file://", normalizePath(file), view))
      wait_for(function() run("return document.body.dataset.ready"))
    },
    back = function() send("/back", steps = 1),
    # The width of the page, which may be less than a window's. 0 resets it.
    resize = function(width, height = 0) {
      send("/goog/cdp/execute",
        cmd = "Emulation.setDeviceMetricsOverride", params = list(
          width = width, height = height, deviceScaleFactor = 1, mobile = FALSE
        )
      )
    },
    # Presses keys, wherever the focus is.
    press = function(keys) {
      strokes <- Map(
        list,
        type = rep(c("keyDown", "keyUp"), length(keys)),
        value = rep(keys, each = 2), USE.NAMES = FALSE
      )
      keyboard <- list(type = "key", id = "keyboard", actions = strokes)
      send("/actions", actions = list(keyboard))
    },
    paste = function(css, text) {
      run(paste(
        "const clipboardData = new DataTransfer();",
        "clipboardData.setData('text/plain', arguments[1]);",
        "const field = document.querySelector(arguments[0]);",
        "field.select();",
        "field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));"
      ), css, text)
    },
    click = function(css) on(css, "click"),
    click_at = function(x, y) {
      mouse <- list(type = "pointer", id = "mouse", actions = list(
        list(type = "pointerMove", x = round(x), y = round(y)),
        list(type = "pointerDown", button = 0),
        list(type = "pointerUp", button = 0)
      ))
      send("/actions", actions = list(mouse))
    },
    type = function(css, text) on(css, "value", text),
    clear = function(css) on(css, "clear"),
    texts = function(css) {
      as.character(run(paste0(
        "return [...document.querySelectorAll(arguments[0])]",
        ".map((node) => node.textContent)"
      ), css))
    },
    download = function(table, button = paste0("[data-table=", table, "]")) {
      on(button, "click")
      file <- wait_for(function() Sys.glob(file.path(downloads, "*.csv")))
      on.exit(unlink(file))
      lines <- sub("^\ufeff", "", readLines(file, encoding = "UTF-8"))
      utils::read.csv(
        text = lines, colClasses = "character", check.names = FALSE
      )
    },
    console = function() {
      as.character(send("/se/log", type = "browser")$message)
    },
    screenshot = function(file) {
      picture <- webdriver(paste0(root, "/screenshot"))
      writeBin(jsonlite::base64_dec(picture), file)
    }
  )
}

# The file of a report, which lasts until the calling test ends.
report_of <- function(fit, ...) {
  frame <- parent.frame()
  file <- withr::local_tempfile(fileext = ".html", .local_envir = frame)
  sbm_report(fit, file, ...)
}

# The page's numbers have four decimals.
expect_shown <- function(text, expected) {
  testthat::expect_length(text, length(expected))
  testthat::expect_lte(max(abs(as.numeric(text) - expected)), 1e-4)
}

# WebDriver's codes.
browser_keys <- c(
  tab = "\ue004", enter = "\ue007", right = "\ue014", down = "\ue015"
)

# The first value of get() that is not empty.
wait_for <- function(get) {
  for (attempt in 1:1200) {
    value <- get()
    if (length(value) > 0) {
      return(value)
    }
    Sys.sleep(0.05)
  }
  stop("The browser did not answer.")
}
