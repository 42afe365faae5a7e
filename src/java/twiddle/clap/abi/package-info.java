/** CLAP's layouts and constants, under its own names. A test checks them against its headers. Internal. */
@NullMarked
package twiddle.clap.abi;

import org.jspecify.annotations.NullMarked;
