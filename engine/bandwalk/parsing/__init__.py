"""One way in for every file that users bring. Import from the submodules, so that only what is used gets loaded."""
