/**
 * The one table reader: it finds a table in a file, and reads its columns in a single pass. It knows nothing of books.
 * Not for use outside this module.
 */
package org.indexwerk.formats.table;
