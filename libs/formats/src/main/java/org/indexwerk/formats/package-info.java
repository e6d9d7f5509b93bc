/** What a program needs to read a book: {@link org.indexwerk.formats.BookReader}, and what it gives or throws. */
package org.indexwerk.formats;
