signatures <- c(
  gzip = "1f8b", xz = "fd377a585a00", zip = "504b0304", xls = "d0cf11e0",
  zstd = "28b52ffd", "7z" = "377abcaf", rar = "526172211a", rds = "580a000000",
  rdata = "524458330a580a", bzip2 = "425a68"
)

container_kind <- function(path) {
  bytes <- readBin(path, "raw", 262)
  kind <- c(leading_mark(bytes, signatures), "plain")[1]
  # bzip2's signature alone could start a gene's name.
  if (kind == "bzip2" && !bytes[5] %in% as.raw(c(0x31, 0x17))) kind <- "plain"
  if (kind == "zip" && "xl/workbook.xml" %in% zip_members(path)$Name) {
    kind <- "xlsx"
  }
  tar <- identical(bytes[258:262], charToRaw("ustar")) && any(bytes == 0)
  if (kind == "plain" && tar) "tar" else kind
}

# The path of the content, through any layers of compression.
unpacked <- function(path, label, scratch) {
  limit <- size_limit(file.size(path))
  for (layer in 1:5) {
    kind <- container_kind(path)
    if (kind %in% c("plain", "xlsx", "xls")) {
      return(path)
    }
    target <- tempfile(tmpdir = scratch)
    check <- limit_checker(label, limit)
    path <- switch(kind,
      gzip = decompress(path, gzfile, target, check),
      bzip2 = decompress(path, bzfile, target, check),
      xz = decompress(path, xzfile, target, check),
      zip = unzip_one(path, label, target, limit),
      rds = fail(label, " is a saved R object. Pass on readRDS() of it."),
      rdata = fail(label, " holds R objects. load() it, and pass on one."),
      tar = fail(label, " is a tar archive. Unpack it, and read one file."),
      fail(label, " is compressed with ", kind, ". Unpack it first.")
    )
    fail_if(is.null(path),
      label, " is truncated or damaged: its ", kind, " data break off. ",
      "Download or copy it again."
    )
  }
  fail(label, " is compressed too many times over. Unpack it first.")
}

# R's connections take a truncated stream for a shorter whole one. But they read
# on into a second stream, so one that we append arrives only if the first ends
# properly. Returns NULL if it does not.
decompress <- function(path, compressed_file, target, check) {
  seal <- charToRaw("end of the compressed stream")
  sealed <- paste0(target, "-sealed")
  on.exit(unlink(sealed))
  if (!file.copy(path, sealed, copy.mode = FALSE)) reject_full_disk()
  connection <- compressed_file(sealed, "ab")
  writeBin(seal, connection)
  close(connection)

  connection <- compressed_file(sealed, "rb")
  on.exit(close(connection), add = TRUE, after = FALSE)
  last <- tryCatch(
    copy_bytes(connection, file(target, "wb"), check, length(seal)),
    warning = function(warning) NULL
  )
  if (identical(last, seal)) target
}

zip_members <- function(path) {
  tryCatch(utils::unzip(path, list = TRUE), error = function(error) NULL)
}

unzip_one <- function(path, label, target, limit) {
  members <- zip_members(path)
  if (is.null(members)) {
    return(NULL)
  }
  member <- members[data_member(id_text(members$Name), label), ]
  check_limit(member$Length, "unpacked", label, limit)
  # Unlike unz(), this takes a name with a colon.
  try(silent = TRUE, suppressWarnings(
    utils::unzip(path, member$Name, junkpaths = TRUE, exdir = target)
  ))
  file <- list.files(target, all.files = TRUE, full.names = TRUE, no.. = TRUE)
  listing <- last_bytes(path, 2^17)
  whole <- identical(file.size(file), as.double(member$Length))
  if (whole && has_listed_checksum(file, listing)) {
    return(file)
  }
  # The entry of each file has its flags at byte 8, and its method at byte 10.
  entries <- grepRaw("PK\001\002", listing, fixed = TRUE, all = TRUE)
  methods <- c(Deflate64 = 9, LZMA = 14, zstd = 93, xz = 95, PPMd = 98)
  method <- names(methods)[methods %in% as.integer(listing[entries + 10])]
  fail_if(any(as.integer(listing[entries + 8]) %% 2 == 1),
    label, " has a password. Unpack it first, and read the file inside."
  )
  fail_if(length(method) > 0,
    label, " is compressed with ", method[1], ". Unpack it first."
  )
}

# IntAct packs its negative results beside its network.
data_member <- function(names, label) {
  fail_if("mimetype" %in% names,
    label, " is an OpenDocument file. Save it as xlsx or CSV."
  )
  files <- which(!grepl("/$|^__MACOSX/|(^|/)\\.[^/]*$", names))
  aside <- "(^|/)(read_?me|licen[cs]e|copying)[^/]*$|[-_.]negative\\.[^/]*$"
  data <- files[length(files) == 1 | !grepl(aside, tolower(names[files]))]
  fail_if(length(data) != 1,
    label, " must hold one network, but holds ", length(files), " files: ",
    backticked(utils::head(names[files], 10)), ". Choose one by reading ",
    "unz(path, ", describe(names[c(data, files)[1]]), ")."
  )
  note_if(length(files) > 1,
    "Taking `", names[data], "` from ", label, ", not ",
    backticked(names[setdiff(files, data)]), "."
  )
  data
}

# R ignores the CRC-32 that the end of an archive lists for each file. A gzip
# stream ends with the same checksum, so gzfile() can compute it.
has_listed_checksum <- function(file, listing) {
  copy <- paste0(file, "-checksum")
  on.exit(unlink(copy))
  source <- file(file, "rb")
  on.exit(close(source), add = TRUE)
  copy_bytes(source, gzfile(copy, "wb", compression = 0))
  checksum <- last_bytes(copy, 8)[1:4]
  length(grepRaw(checksum, listing, fixed = TRUE)) > 0
}
