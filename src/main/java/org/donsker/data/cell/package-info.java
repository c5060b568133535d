/** Cells as text, and the numbers and missing values that they stand for. */
package org.donsker.data.cell;
