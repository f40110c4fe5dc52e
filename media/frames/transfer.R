# Answers one request about the user's data frames. src/frames/wire.ts describes the requests and the answers.
# It runs in an environment of its own and keeps nothing. jsonlite and base64enc come with IRkernel.

EXACT_WHOLE <- 2^53
STAMPED_ROWS <- 16
STAMPED_COLUMNS <- 100

problem <- function(name, detail = "") {
  stop(structure(class = c("problem", "condition"), list(message = detail, name = name)))
}

utf8 <- function(texts) iconv(enc2utf8(texts), "UTF-8", "UTF-8", sub = "byte")

# Reading an active binding would run its code.
variables <- function() Filter(function(name) !bindingIsActive(name, globalenv()), ls(globalenv()))

listing <- function() {
  found <- lapply(variables(), function(name) {
    value <- tryCatch(get(name, globalenv()), error = function(error) NULL)
    if (is.data.frame(value)) list(variable = utf8(name), type = class(value)[1], rows = nrow(value), columns = length(value))
  })
  list(frames = Filter(Negate(is.null), found))
}

frame_named <- function(variable) {
  names <- variables()
  name <- names[utf8(names) == variable]
  if (length(name) == 0) problem("gone")
  value <- get(name[1], globalenv())
  if (!is.data.frame(value)) problem("type", class(value)[1])
  value
}

# Counted from 0, which is the row names.
column_of <- function(frame, i) if (i == 0) attr(frame, "row.names") else .subset2(frame, i)

kind_of <- function(x) {
  # scale() leaves a matrix of one column.
  if (NCOL(x) != 1 || is.data.frame(x)) return("other")
  if (inherits(x, "difftime")) return("duration")
  if (inherits(x, c("Date", "POSIXt"))) return("date")
  if (is.factor(x) || is.character(x) || is.logical(x)) return("text")
  if (typeof(x) %in% c("double", "integer")) "number" else "other"
}

# Without the methods of bit64, which a frame read from a file may lack, its numbers would be taken for doubles.
rows_of <- function(x, rows) {
  if (inherits(x, "integer64")) loadNamespace("bit64")
  x[rows]
}

numbers_of <- function(x) {
  if (inherits(x, "difftime")) return(as.double(x, units = "secs"))
  values <- if (inherits(x, "integer64")) suppressWarnings(as.double(x)) else as.double(unclass(x))
  values[is.na(x)] <- NA
  values
}

# Differs if the shape, the names or a spread of the cells have changed.
stamp_of <- function(frame) {
  spread <- function(count, most) seq(1, by = count %/% most + 1, length.out = ceiling(count / (count %/% most + 1)))
  cells <- lapply(spread(length(frame), STAMPED_COLUMNS), function(i) {
    x <- column_of(frame, i)
    if (is.atomic(x)) as.character(.subset(x, spread(nrow(frame), STAMPED_ROWS)))
  })
  bytes <- as.double(charToRaw(paste(c(nrow(frame), names(frame), unlist(cells)), collapse = " ")))
  sprintf("%.0f", sum(bytes * (seq_along(bytes) %% 9973 + 1)))
}

header <- function(frame) {
  names <- c(NA, if (is.null(names(frame))) rep(NA, length(frame)) else utf8(names(frame)))
  columns <- lapply(0:length(frame), function(i) {
    x <- column_of(frame, i)
    name <- names[i + 1]
    type <- c(setdiff(class(x), "AsIs"), typeof(x))[1]
    list(name = name, byName = !is.na(name), index = i == 0, kind = kind_of(x), type = type)
  })
  list(library = "r", single = FALSE, rows = nrow(frame), columns = columns, stamp = stamp_of(frame))
}

# The user's stream of random numbers goes on as if nothing had been drawn.
sample_of <- function(rows, size, seed) {
  saved <- get0(".Random.seed", globalenv(), inherits = FALSE)
  kinds <- RNGkind()
  on.exit({
    suppressWarnings(RNGkind(kinds[1], sample.kind = kinds[3]))
    if (is.null(saved)) rm(".Random.seed", envir = globalenv()) else assign(".Random.seed", saved, globalenv())
  })
  set.seed(seed, kind = "Mersenne-Twister", sample.kind = "Rejection")
  sort(sample.int(rows, size))
}

piece_of <- function(x, numeric, longest) {
  if (numeric) {
    values <- numbers_of(x)
    rounded <- inherits(x, "integer64") && any(abs(values) >= EXACT_WHOLE, na.rm = TRUE)
    return(list(levels = character(), altered = rounded, data = writeBin(values, raw(), endian = "little")))
  }
  texts <- if (inherits(x, "POSIXt")) time_texts(x) else as.character(x)
  levels <- unique(texts[!is.na(texts)])
  data <- writeBin(match(texts, levels, nomatch = 0L) - 1L, raw(), size = 4, endian = "little")
  levels <- utf8(levels)
  list(levels = substr(levels, 1, longest), altered = any(nchar(levels) > longest), data = data)
}

# format() cuts a fraction off rather than round it, so half a microsecond is added.
time_texts <- function(x) sub("\\.?0+$", "", format(as.POSIXct(x) + 5e-7, "%Y-%m-%d %H:%M:%OS6"))

chunk <- function(frame, request) {
  if (stamp_of(frame) != request$stamp) problem("changed")
  total <- if (request$sample > 0) request$sample else nrow(frame)
  picked <- if (total < nrow(frame)) sample_of(nrow(frame), total, request$seed) else seq_len(total)
  pieces <- parts <- list()
  start <- request$start
  room <- request$bytes
  for (k in seq_along(request$columns)) {
    count <- min(total - start, request$bytes %/% 8)
    repeat {
      x <- rows_of(column_of(frame, request$columns[k]), picked[start + seq_len(count)])
      piece <- piece_of(x, request$numeric[k], request$longest)
      size <- length(piece$data) + sum(nchar(piece$levels, "bytes"))
      if (size <= request$bytes || count == 1) break
      count <- count %/% 2
    }
    pieces[[k]] <- list(levels = I(piece$levels), altered = piece$altered, count = count)
    parts[[k]] <- piece$data
    room <- room - size
    if (room <= 0 || start + count < total) break
    start <- 0
  }
  list(pieces = pieces, data = unlist(parts))
}

answer <- function(request_base64) {
  text <- rawToChar(base64enc::base64decode(request_base64))
  Encoding(text) <- "UTF-8"
  request <- jsonlite::fromJSON(text)
  said <- tryCatch(
    switch(request$ask,
      list = listing(),
      header = header(frame_named(request$variable)),
      chunk = chunk(frame_named(request$variable), request)
    ),
    problem = function(found) list(problem = found$name, detail = found$message),
    error = function(error) list(problem = "error", detail = conditionMessage(error))
  )
  json <- jsonlite::toJSON(said[names(said) != "data"], auto_unbox = TRUE, na = "null", digits = NA)
  data <- if (length(said[["data"]]) > 0) base64enc::base64encode(said[["data"]]) else ""
  paste0(base64enc::base64encode(charToRaw(enc2utf8(json))), ".", data)
}
