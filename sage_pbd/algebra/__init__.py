"""Laurent rings, their submodules, and linear algebra over Z_d. No physics."""
