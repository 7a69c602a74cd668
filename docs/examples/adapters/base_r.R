# lotproof validate -- Rscript adapters/base_r.R
script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), "serve.R"))

# help(TDist) gives this range.
ncp <- function(shift) if (isTRUE(abs(shift) > 37.62)) unsupported() else shift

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
  as.list(onward(1, 0))
}

variables_oc <- function(n, k, p, sigma = "unknown") {
  stopifnot(n >= 1)
  shift <- -qnorm(p) * sqrt(n)
  if (sigma == "known") pnorm(shift - k * sqrt(n)) else pt(k * sqrt(n), n - 1, ncp(shift), lower.tail = FALSE)
}

confidence_bounds <- function(found, n, confidence = 0.95, sides = "upper", model = "binomial", lot_size = NA) {
  if (!is.na(lot_size)) unsupported()
  test <- if (model == "poisson") poisson.test else binom.test
  side <- switch(sides, upper = "less", lower = "greater", "two.sided")
  stopifnot(n > 0)
  # A null rate of 0 spares the p-value, which would take memory in proportion to n.
  bounds <- test(found, n, 0, alternative = side, conf.level = confidence)$conf.int
  list(lower = bounds[1], upper = bounds[2])
}

# The sample is a quantile of the wait for defective number c + 1.
demonstration_plan <- function(p, confidence, c = 0, expected = NA, model = "binomial", lot_size = NA, detection = NA) {
  if (!is.na(lot_size) || !is.na(expected) || !is.na(detection)) unsupported()
  list(n = if (model == "poisson") ceiling(qgamma(confidence, c + 1) / p) else c + 1 + qnbinom(confidence, c + 1, p))
}

serve(list(
  confidence_bounds = confidence_bounds,
  demonstration_plan = demonstration_plan,
  binomial_quantile = function(probability, n, p) list(c = qbinom(probability, n, p)),
  poisson_quantile = function(probability, mean) list(c = qpois(probability, mean)),
  hypergeometric_quantile = function(probability, n, lot_size, defectives) {
    list(c = qhyper(probability, defectives, lot_size - defectives, n))
  },
  noncentral_t_cdf = function(x, df, shift) pt(x, df, ncp(shift)),
  noncentral_t_sf = function(x, df, shift) pt(x, df, ncp(shift), lower.tail = FALSE),
  tolerance_factor = function(n, coverage, confidence, sides = "upper", df = n - 1) {
    if (!sides %in% c("upper", "lower")) unsupported()
    qt(confidence, df, ncp(qnorm(coverage) * sqrt(n))) / sqrt(n)
  },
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
))
