# Writes library.csv: the library's statistics on US data, by public packages or else by lm. Run it in this folder.
suppressMessages(for (p in c("uroot", "urca", "plm", "strucchange", "tseries", "sandwich", "fracdiff")) library(p, character.only = TRUE))
macro <- as.matrix(read.csv("us-macro.csv"))
data <- list(
  "us-tbill" = read.csv("series/us-tbill.csv")$y, "us-log-gdp" = read.csv("series/us-log-gdp.csv")$y,
  "us-macro" = macro, "growth" = diff(macro))
rows <- NULL
add <- function(source, series, statistic, value) rows <<- rbind(rows, data.frame(source, series, statistic, value = sprintf("%.15g", value)))
L <- function(x, j = 1) c(rep(NA, j), x)[seq_along(x)]
D <- function(x) x - L(x)
lagged <- function(x, p) if (p > 0) sapply(1:p, function(j) L(x, j))
fit <- function(y, X) lm(y ~ 0 + X)
tratio <- function(y, X) coef(summary(fit(y, X)))[1, 3]
fratio <- function(y, tested, rest) {
  keep <- complete.cases(y, tested, rest)
  anova(fit(y[keep], cbind(rest)[keep, ]), fit(y[keep], cbind(tested, rest)[keep, ]))$F[2]
}
trimmed <- function(n, trim) ceiling(trim * n):floor((1 - trim) * n)
y <- data$`us-tbill`; n <- length(y); t <- 1:n; one <- rep(1, n); d <- D(y)

for (S in c(4, 12)) for (case in list(list("", c(1, 0, 1), 0), list(",trend=linear,dummies=false,lags=2", c(1, 1, 0), 2))) {
  found <- hegy.test(ts(y, frequency = S), case[[2]], "fixed", case[[3]], pvalue = "raw")$statistics
  parts <- c("t1", "t2", c("f34", "f56", "f78", "f910", "f1112")[1:(S / 2 - 1)], "seasonal", "all")
  add("uroot", "us-tbill", sprintf("hegy(period=%d,part=%s%s)", S, parts, case[[1]]), found)
}

panel <- pdata.frame(data.frame(unit = rep(1:3, each = n), date = rep(t, 3), y = c(macro)), c("unit", "date"))
add("plm", "us-macro", "ips(lags=2)", mean(sapply(purtest(panel$y, test = "ips", exo = "intercept", lags = 2, dfcor = TRUE)$idres, `[[`, "trho")))
add("plm", "us-macro", "ips(trend=linear)", mean(sapply(purtest(panel$y, test = "ips", exo = "trend", lags = 0, dfcor = TRUE)$idres, `[[`, "trho")))
# cipstest needs more units than three, so it gets 12 stretches of 50 values.
data$pieces <- matrix(macro[1:200, ], 50)
panel <- pdata.frame(data.frame(unit = rep(1:12, each = 50), date = rep(1:50, 12), y = c(data$pieces)), c("unit", "date"))
for (type in list(c("drift", "constant"), c("trend", "linear"), c("none", "none")))
  add("plm", "pieces", sprintf("cips(trend=%s,lags=2)", type[2]), suppressWarnings(cipstest(panel$y, lags = 2, type = type[1]))$statistic)

add("tseries", "us-macro", "phillips-ouliaris(form=rho,lags=2)", suppressWarnings(po.test(macro))$statistic)
add("tseries", "us-macro", "phillips-ouliaris(form=rho,lags=2,trend=none)", suppressWarnings(po.test(macro, demean = FALSE))$statistic)

g <- data$growth
add("strucchange", "growth", "sup-f", max(Fstats(g[, 1] ~ g[, -1], min(trimmed(n - 1, 0.15)), max(trimmed(n - 1, 0.15)))$Fstats))
add("strucchange", "us-tbill", "sup-f(trim=0.1)", max(Fstats(y ~ 1, min(trimmed(n, 0.1)), max(trimmed(n, 0.1)))$Fstats))
add("lm", "us-tbill", c("trend-break", "trend-break(trend=linear,lags=2)"), local({
  t <- seq_along(y)
  c(max(sapply(trimmed(n, 0.15), function(b) fratio(D(y), cbind(t > b), cbind(L(y), 1)))),
    2 * max(sapply(trimmed(n, 0.15), function(b) fratio(D(y), cbind(t > b, pmax(t - b, 0)), cbind(L(y), 1, t, lagged(D(y), 2))))))
}))
add("strucchange", "growth", "cusum", sctest(efp(g[, 1] ~ g[, -1]))$statistic)
add("strucchange", "us-tbill", "cusum", sctest(efp(y ~ 1))$statistic)

add("stats", "us-tbill", "ljung-box(horizon=12)", Box.test(y, 12, "Ljung-Box")$statistic)
for (kernel in list(c("bartlett", "Bartlett"), c("parzen", "Parzen"), c("qs", "Quadratic Spectral"))) for (b in c(5, 0.1, 1))
  add("sandwich", "us-tbill", sprintf("hac-t(kernel=%s,bandwidth=%g)", kernel[1], b),
      mean(y) / sqrt(kernHAC(lm(y ~ 1), kernel = kernel[2], bw = if (b > 1) b else b * n, prewhite = FALSE, adjust = FALSE, tol = 0)))
for (b in c(0.5, 0.7)) {
  found <- fdGPH(y, b)
  add("fracdiff", "us-tbill", sprintf("gph(bandwidth=%g,part=%s)", b, c("d", "z")), c(found$d, abs(found$d) / found$sd.as))
}

steps <- diff(y); m <- n - 1; u <- steps - mean(steps); q <- 4
ratio <- sum((diff(y, q) - q * mean(steps))^2) / (q * (m - q + 1) * (1 - q / m)) / var(steps)
delta <- sapply(1:(q - 1), function(j) sum(u^2 * L(u, j)^2, na.rm = TRUE) / sum(u^2)^2)
add("lm", "us-tbill", c("variance-ratio(horizon=4,part=ratio)", "variance-ratio(horizon=4)", "variance-ratio(horizon=4,robust=true)"),
    c(ratio, abs(ratio - 1) / sqrt(c(2 * (2 * q - 1) * (q - 1) / (3 * q * m), sum((2 * (q - 1:(q - 1)) / q)^2 * delta)))))

x <- resid(lm(y ~ t))
add("lm", "us-tbill", "kss(trend=linear,lags=2)", tratio(D(x), cbind(L(x)^3, lagged(D(x), 2))))
x <- y - mean(y)
phi <- function(q, c) {
  keep <- complete.cases(q, lagged(D(x), 1))
  whole <- fit(D(x)[keep], cbind((q >= c) * L(x), (q < c) * L(x), L(D(x)))[keep, ])
  anova(fit(D(x)[keep], L(D(x))[keep]), whole)$F[2]
}
add("lm", "us-tbill", c("enders-granger(lags=1)", "enders-granger(lags=1,momentum=true)"), c(phi(L(x), 0), phi(L(D(x)), 0)))
add("lm", "us-tbill", "enders-granger(lags=1,threshold=best)", max(sapply(sort(L(x))[(floor(0.15 * (n - 1)) + 1):(n - floor(0.15 * (n - 1)))], phi, q = L(x))))

wave <- function(k) cbind(sin(2 * pi * k * t / n), cos(2 * pi * k * t / n))
X <- cbind(L(y), 1, t, lagged(d, 2))
best <- which.min(sapply(1:5, function(k) deviance(fit(d, cbind(X, wave(k))))))
add("lm", "us-tbill", paste0("fourier-adf(trend=linear,lags=2", c(")", ",part=f)", ",frequency=2)")),
    c(tratio(d, cbind(X, wave(best))), fratio(d, wave(best), X), tratio(d, cbind(X, wave(2)))))

lm_tau <- function(breaks, both, p) {
  Z <- cbind(t, sapply(breaks, function(b) t > b), if (both) sapply(breaks, function(b) pmax(t - b, 0)))
  dZ <- apply(Z, 2, D)
  S <- y - Z %*% coef(fit(d, dZ))
  S <- c(S - S[1])
  tratio(d, cbind(L(S), dZ, lagged(D(S), p)))
}
add("lm", "us-tbill", c("lee-strazicich", "lee-strazicich(model=both,lags=2)"),
    c(min(sapply(trimmed(n, 0.1), lm_tau, FALSE, 0)), min(sapply(trimmed(n, 0.1), lm_tau, TRUE, 2))))
pairs <- combn(trimmed(n, 0.1), 2)
pairs <- pairs[, pairs[2, ] > pairs[1, ] + 2]
taus <- apply(pairs, 2, lm_tau, TRUE, 1)
add("lm", "us-tbill", paste0("lee-strazicich(breaks=2,model=both,lags=1", c(")", ",part=second_break)")), c(min(taus), pairs[2, which.min(taus)]))

y <- macro[, 1]; x <- macro[, -1]
for (model in c("level", "trend", "regime")) add("urca", "us-macro", sprintf("gregory-hansen(model=%s,lags=1)", model), min(sapply(trimmed(n, 0.15), function(b)
  ur.df(resid(fit(y, cbind(1, t > b, x, if (model == "trend") t, if (model == "regime") (t > b) * x))), "none", 1)@teststat)))
levels <- apply(macro, 2, L)
steps <- cbind(L(D(y)), apply(x, 2, D), apply(x, 2, function(z) L(D(z))))
for (case in 1:5) {
  tested <- cbind(levels, if (case == 2) one, if (case == 4) t)
  rest <- cbind(steps, if (case >= 3) one, if (case == 5) t)
  add("lm", "us-macro", sprintf("ardl-bounds(case=%d,lags=1,part=%s)", case, c("f", "tau")), c(fratio(D(y), tested, rest), tratio(D(y), cbind(tested, rest))))
}
write.csv(rows, "library.csv", row.names = FALSE, quote = 3)
