/** Reads the files of a book in order and checks them against each other, or reads one file in the light of its book. */
package org.indexwerk.formats.assembly;
