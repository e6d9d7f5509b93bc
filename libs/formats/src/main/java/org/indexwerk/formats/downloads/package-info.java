/** Turns downloaded closes back into closes as traded, and takes the dividends and splits from their columns. */
package org.indexwerk.formats.downloads;
