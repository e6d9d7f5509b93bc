/** The figures, words and page assets that the web site and {@code calc --report} both show of an index. */
package org.indexwerk.formats.factsheet;
