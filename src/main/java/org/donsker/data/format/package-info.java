/** Turns the bytes of text, workbooks, archives and Parquet into a table of cells. */
package org.donsker.data.format;
