/** Which files a book has, of what kind each is, and what {@code sources.yaml} says about it. */
package org.indexwerk.formats.sources;
