# Usage: Rscript plm.R FILE REPEATS
# Two-way fixed effects with errors clustered by unit. Prints the first slope and the fastest time, without reading the file.
suppressPackageStartupMessages(library(plm))
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[1])
fastest <- Inf
for (i in seq_len(as.integer(arguments[2]))) {
  start <- Sys.time()
  fit <- plm(y ~ x + z, data, index = c("unit", "year"), model = "within", effect = "twoways")
  errors <- sqrt(diag(vcovHC(fit, cluster = "group")))
  fastest <- min(fastest, as.numeric(Sys.time() - start, units = "secs"))
}
cat(sprintf("%.15g %.15g %.15g\n", coef(fit)[1], errors[1], fastest))
