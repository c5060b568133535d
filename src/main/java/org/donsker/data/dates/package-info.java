/** Reads dates, and checks their order and spacing. */
package org.donsker.data.dates;
