# The reference jobs in actuar and fitdistrplus. The argument is the file of PCS
# losses. Each line printed is a job, its median time in milliseconds, and its
# results.

suppressPackageStartupMessages(library(actuar))

threshold <- 25e6

report <- function(job, work, times) {
  millis <- numeric(times)
  for (i in seq_len(times)) {
    start <- Sys.time()
    results <- work()
    millis[i] <- 1000 * as.numeric(Sys.time() - start, units = "secs")
  }
  cat(job, sprintf("%.17g", c(median(millis), results)), "\n")
}

# Panjer's recursion, with each loss rounded so that its mean is kept.
surface <- function(points) {
  step <- 45e9 / points
  edges <- step * 0:(points + 1)
  share <- plnorm(threshold, 18.58, 1.49, lower.tail = FALSE)
  above <- levlnorm(pmax(edges, threshold), 18.58, 1.49)
  limited <- pmin(edges, threshold) + (above - above[1]) / share
  masses <- -diff(c(1, diff(limited) / step))
  levels <- seq(3.74e9, 44.84e9, length.out = 10)
  t(sapply(1:10 / 4, function(horizon) {
    # It warns that it stopped at the last level, short of the whole law.
    cdf <- suppressWarnings(aggregateDist("recursive",
      model.freq = "poisson", model.sev = masses,
      lambda = 27.7383 * horizon, maxit = points
    ))
    approx(step * (0:points + 0.5), cdf(0:points), levels)$y
  }))
}

# In units of the threshold, since fitdist fails on amounts in dollars.
recorded <- read.csv(commandArgs(trailingOnly = TRUE))$loss_usd
losses <- recorded[recorded >= threshold] / threshold
dtlnorm <- function(x, meanlog, sdlog) {
  dlnorm(x, meanlog, sdlog) / plnorm(1, meanlog, sdlog, lower.tail = FALSE)
}
dtburr <- function(x, k, c, scale) {
  share <- pburr(1, k, c, scale = scale, lower.tail = FALSE)
  dburr(x, k, c, scale = scale) / share
}

# It warns that a truncated law has no distribution function, which no fit uses.
log_likelihood <- function(family, start) {
  fit <- suppressWarnings(fitdistrplus::fitdist(losses, family, start = start))
  fit$loglik - length(losses) * log(threshold)
}

report("actuar", function() surface(8192), 3)
report("lognormal", function() {
  log_likelihood("tlnorm", list(meanlog = 1, sdlog = 1))
}, 100)
report("burr", function() {
  log_likelihood("tburr", list(k = 1, c = 1, scale = 2))
}, 100)
