/** Reads the tables with fixed columns, such as {@code instruments.csv} and {@code actions.csv}. */
package org.indexwerk.formats.rows;
