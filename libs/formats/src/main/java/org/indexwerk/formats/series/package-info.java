/** Reads the values of dated tables into a book's contents. */
package org.indexwerk.formats.series;
