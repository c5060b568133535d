/** Finds the series in a table of cells, whether they run down, across or in a stack. */
package org.donsker.data.layout;
