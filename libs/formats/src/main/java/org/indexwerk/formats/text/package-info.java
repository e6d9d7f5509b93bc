/** Encodings, words and YAML, for the readers of this module. Not for use outside it. */
package org.indexwerk.formats.text;
