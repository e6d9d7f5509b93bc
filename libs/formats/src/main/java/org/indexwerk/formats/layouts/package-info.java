/** Finds out which columns of a dated table hold which series, and in what unit. */
package org.indexwerk.formats.layouts;
