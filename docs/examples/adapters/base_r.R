# lotproof validate -- Rscript docs/examples/adapters/base_r.R

multistage_oc <- function(sizes, accept, reject, p, model = "binomial", lot_size = NA) {
  stopifnot(length(accept) == length(sizes), accept < reject, tail(reject - accept, 1) == 1)
  onward <- function(stage, found) { # the chance of acceptance, and the units still to be drawn
    n <- sizes[stage]
    bad <- round(p * lot_size) - found
    good <- lot_size - sum(head(sizes, stage - 1)) - bad
    law <- function(d, h, o, x) switch(model, binomial = d(x, n, p), poisson = o(x, n * p), h(x, bad, good, n))
    result <- c(value = law(pbinom, phyper, ppois, accept[stage] - found), asn = n)
    for (total in accept[stage] + seq_len(reject[stage] - accept[stage] - 1)) {
      chance <- law(dbinom, dhyper, dpois, total - found)
      if (chance > 0) result <- result + chance * onward(stage + 1, total)
    }
    result
  }
  onward(1, 0)
}

variables_oc <- function(n, k, p, sigma = "unknown") {
  stopifnot(n >= 1)
  shift <- -qnorm(p) * sqrt(n)
  if (sigma == "known") pnorm(shift - k * sqrt(n)) else pt(k * sqrt(n), n - 1, shift, lower.tail = FALSE)
}

functions <- list(
  multistage_oc = multistage_oc,
  variables_oc = variables_oc,
  binomial_pmf = function(c, n, p) dbinom(c, n, p),
  binomial_cdf = function(c, n, p) pbinom(c, n, p),
  binomial_sf = function(c, n, p) pbinom(c, n, p, lower.tail = FALSE),
  poisson_pmf = function(c, mean) dpois(c, mean),
  poisson_cdf = function(c, mean) ppois(c, mean),
  poisson_sf = function(c, mean) ppois(c, mean, lower.tail = FALSE),
  hypergeometric_pmf = function(c, n, lot_size, defectives) dhyper(c, defectives, lot_size - defectives, n),
  hypergeometric_cdf = function(c, n, lot_size, defectives) phyper(c, defectives, lot_size - defectives, n),
  hypergeometric_sf = function(c, n, lot_size, defectives) {
    phyper(c, defectives, lot_size - defectives, n, lower.tail = FALSE)
  },
  normal_cdf = function(x) pnorm(x),
  normal_quantile = function(p) qnorm(p)
)

# Base R reads no JSON, but each field of a request is a string or a list of strings.
fields <- function(line) {
  pairs <- regmatches(line, gregexpr('"\\w+": ("[^"]*"|\\[[^]]*\\])', line))[[1]]
  words <- lapply(regmatches(pairs, gregexpr('"[^"]*"', pairs)), function(quoted) gsub('"', "", quoted))
  setNames(lapply(words, `[`, -1), sapply(words, `[`, 1))
}

reply <- function(request) {
  f <- functions[[request[["function"]]]]
  if (is.null(f)) return('"unsupported": true')
  arguments <- lapply(request[-(1:2)], function(text) if (all(grepl("^(nan|[-0-9])", text))) as.numeric(text) else text)
  result <- tryCatch(suppressWarnings(do.call(f, arguments)), error = function(e) NULL)
  if (is.null(result)) return('"error": "R raised an error"')
  if (is.null(names(result))) names(result) <- "value"
  sprintf('"result": {%s}', paste(sprintf('"%s": "%.17g"', names(result), result), collapse = ", "))
}

input <- file("stdin", "r")
while (length(line <- readLines(input, n = 1)) > 0) {
  request <- fields(line)
  cat(sprintf('{"id": "%s", %s}\n', request[["id"]], reply(request)))
  flush(stdout())
}
