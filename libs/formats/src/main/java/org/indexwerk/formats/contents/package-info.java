/** What has been read of a book so far, where each fact stood, and which facts its indices need. */
package org.indexwerk.formats.contents;
