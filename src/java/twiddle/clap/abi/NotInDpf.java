package twiddle.clap.abi;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Missing from the copy of CLAP's headers that DPF carries, so it is checked only against a full copy. */
@Retention(RetentionPolicy.RUNTIME)
@interface NotInDpf {}
