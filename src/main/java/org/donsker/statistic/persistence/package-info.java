/**
 * Kurozumi's (2005) tests for a change in persistence, those that he compares them with, and Zivot
 * and Andrews' test. A series is y_1..y_n, and a break date k is that of the last value of the
 * first regime.
 */
package org.donsker.statistic.persistence;
