/** Corporate actions as input: their SWIFT messages, their effect on a price, and whether their terms can be right. */
package org.indexwerk.formats.actions;
