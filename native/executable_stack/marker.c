// A library that does nothing but ask for executable stacks. ProcessState.java says why it is loaded.
const char twiddle_executable_stack = 1;
