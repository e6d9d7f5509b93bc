/** Reads and writes the YAML of index definitions and of a committee's decisions. */
package org.indexwerk.formats.definitions;
