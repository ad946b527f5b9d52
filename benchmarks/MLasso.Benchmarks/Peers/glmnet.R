# Times glmnet on the problem in a folder. Usage: glmnet.R METHOD FOLDER ROWS COLUMNS
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
n <- as.integer(arguments[3])
p <- as.integer(arguments[4])
place <- function(name) file.path(arguments[2], name)
load_doubles <- function(name) readBin(place(name), "double", file.size(place(name)) / 8)
phi <- matrix(load_doubles("phi"), n, p, byrow = TRUE)
y <- load_doubles("y")
lambda <- load_doubles("lambdas") / n

glmnet.control(fdev = 0, devmax = 1)
times <- c()
while (sum(times) < 2) {
  start <- Sys.time()
  fit <- glmnet(phi, y, lambda = lambda, intercept = FALSE, standardize = FALSE, thresh = 1e-18, maxit = 1e8)
  times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
}
writeBin(c(median(times), as.vector(as.matrix(fit$beta))), place("answer"))
