/** Collects the errors and notes of one reading, each with its file and line. */
package org.indexwerk.formats.report;
