# Writes a clustered panel, and the CES fits of R's nls with the sandwich package's errors, into the folder given.
library(sandwich)
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(1)

n <- 600
panel <- data.frame(country = sample(30, n, replace = TRUE), year = sample(0:19, n, replace = TRUE))
for (input in c("k", "l", "e")) panel[[input]] <- exp(rnorm(n) + rnorm(30)[panel$country])
panel$l <- 40 * panel$l
ces <- function(rho, share, first, second) (share * first^-rho + (1 - share) * second^-rho)^(-1 / rho)
error <- 0.1 * rnorm(n) * (1 + panel$year / 10) + 0.1 * rnorm(30)[panel$country]
panel$y <- with(panel, 3 * exp(0.02 * year + error) * ces(-0.4, 0.8, ces(0.6, 0.3, k, e), l)^0.9)
write.csv(panel, file.path(folder, "panel.csv"), row.names = FALSE)

# The parameters bear the names of the tool's quantities.
fit <- function(options, formula, ...) {
  model <- nls(formula, panel, start = list(...), control = nls.control(tol = 1e-7, maxiter = 500, nDcentral = TRUE))
  rows <- function(cluster, variance) data.frame(
    options = trimws(paste(options, cluster)), quantity = names(coef(model)), value = coef(model), std_error = sqrt(diag(variance)))
  rbind(rows("", sandwich(model, adjust = TRUE)),
        rows("--cluster country", vcovCL(model, cluster = panel$country, type = "HC1")))
}

expected <- rbind(
  fit("--inputs k,l", log(y) ~ log(scale * ces(rho, share_k, k, l)), scale = 2, rho = -0.5, share_k = 0.5),
  fit("--inputs ke,l --nest ke=k,e --returns free --trend year",
      log(y) ~ log(scale) + trend * year + nu * log(ces(rho, share_ke, ces(rho_ke, share_k, k, e), l)),
      scale = 2, trend = 0, nu = 1, rho = -0.5, share_ke = 0.7, rho_ke = 0.5, share_k = 0.4),
  fit("--inputs k,l --returns free --method kmenta",
      log(y) ~ log(scale) + nu * (share_k * log(k) + (1 - share_k) * log(l) - rho / 2 * share_k * (1 - share_k) * log(k / l)^2),
      scale = 2, nu = 1, rho = -0.2, share_k = 0.5))
write.csv(expected, file.path(folder, "expected.csv"), row.names = FALSE)
