/** What several packages need and Java lacks: a cache, threads, and the texts in the jar. */
package org.donsker.support;
