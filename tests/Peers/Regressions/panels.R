# Usage: Rscript panels.R FOLDER
# Writes random unbalanced panels with gaps and missing cells, their rows shuffled, and expected.csv: what plm and sandwich
# give on each, beside the formula and the options of `regress` that should give the same.
suppressPackageStartupMessages({ library(plm); library(sandwich) })
folder <- commandArgs(trailingOnly = TRUE)[1]

random_panel <- function() {
  data <- expand.grid(year = 2000 + seq_len(sample(8:15, 1)), unit = seq_len(sample(18:40, 1)))
  rows <- nrow(data)
  effect <- rnorm(max(data$unit))[data$unit]
  data$region <- data$unit %% 6
  data$w <- runif(rows, 0.2, 3)
  data$x <- effect + 0.1 * (data$year - 2000) + rnorm(rows)
  data$z <- rlnorm(rows)
  data$y <- 0.5 * data$x - log(data$z) + effect + sin(data$year) * (1 + data$x / 4) + sqrt(data$z) * rnorm(rows)
  data$x[sample(rows, 5)] <- NA
  data[sample(rows, round(0.85 * rows)), ]
}

compare <- function(file, data) {
  case <- function(formula, options, fit, variance, term = 1) {
    data.frame(file, formula, options, position = term - 1, n = nobs(fit),
               estimate = coef(fit)[[term]], std_error = sqrt(variance[term, term]))
  }
  within <- function(formula) plm(formula, data, index = c("unit", "year"), model = "within", effect = "twoways")
  two_way <- "y ~ x + log(z) | unit + year"
  lagged <- "y ~ x + l(x, 2) + d(z) | unit + year"
  trends <- "y ~ x + log(z) | unit[year, year^2] + year"

  plain <- within(y ~ x + log(z))
  lags <- within(y ~ x + lag(x, 2) + diff(z))
  dummies <- lm(y ~ 0 + x + log(z) + factor(unit) + factor(year), data, weights = w)
  trending <- lm(y ~ 0 + x + log(z) + factor(year) + factor(unit) * poly(year, 2), data)
  pooled <- lm(y ~ x * z, data)
  rbind(
    case(two_way, "", plain, vcov(plain)),
    case(two_way, "--cluster unit --small-sample none", plain, vcovHC(plain, cluster = "group")),
    case(two_way, "--driscoll-kraay-lags 3 --small-sample none", plain, vcovSCC(plain, maxlag = 3)),
    case(lagged, "", lags, vcov(lags), term = 2),
    case(lagged, "--cluster year --small-sample none", lags, vcovHC(lags, cluster = "time"), term = 3),
    case(two_way, "--weights w", dummies, vcov(dummies)),
    case(two_way, "--weights w --variance robust", dummies, vcovHC(dummies, type = "HC1")),
    case(two_way, "--weights w --cluster region --small-sample full", dummies, vcovCL(dummies, ~region, type = "HC1")),
    case(trends, "--cluster unit --small-sample full", trending, vcovCL(trending, ~unit, type = "HC1")),
    case("y ~ x * z", "--cluster region,year --small-sample full", pooled,
         vcovCL(pooled, ~region + year, type = "HC1", fix = TRUE), term = 4))
}

set.seed(20240101)
expected <- NULL
for (i in 1:12) {
  data <- random_panel()
  file <- sprintf("panel-%d.csv", i)
  write.csv(data, file.path(folder, file), row.names = FALSE)
  expected <- rbind(expected, compare(file, data))
}
write.csv(expected, file.path(folder, "expected.csv"), row.names = FALSE)
