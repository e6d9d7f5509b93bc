/** How instruments, currency pairs and currencies are spelt. */
package org.indexwerk.formats.names;
