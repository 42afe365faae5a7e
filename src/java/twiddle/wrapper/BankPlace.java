package twiddle.wrapper;

import twiddle.data.Key;

/** What one place of the bank moves: a parameter of the plugin or macro under a key, for as long as that has this name. */
record BankPlace(Key key, String name, int id) {}
