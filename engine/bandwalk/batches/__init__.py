"""Many runs with one line of results each: screening a register, and sweeping an input."""
