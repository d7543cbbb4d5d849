# Two-step and iterated SUR of the three equations in a CSV file, which share the slope of x.
# Prints a line of coefficients and a line of standard errors for each.
suppressMessages(library(systemfit))
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
equations <- list(a = y1 ~ x + z1, b = y2 ~ x + z2, c = y3 ~ x + z3)
for (rounds in c(1, 1000)) {
  fit <- systemfit(equations, method = "SUR", data = data, restrict.matrix = c("a_x = b_x", "a_x = c_x"),
                   maxiter = rounds, tol = 1e-13, methodResidCov = "noDfCor")
  terms <- c("a_x", "a_(Intercept)", "a_z1", "b_(Intercept)", "b_z2", "c_(Intercept)", "c_z3")
  cat(sprintf("%.15g", coef(fit)[terms]), sep = ",")
  cat("\n")
  cat(sprintf("%.15g", sqrt(diag(vcov(fit)))[terms]), sep = ",")
  cat("\n")
}
