/** The Dickey-Fuller tests that choose their lags, and the regressions that other tests share. */
package org.donsker.statistic.unitroot;
